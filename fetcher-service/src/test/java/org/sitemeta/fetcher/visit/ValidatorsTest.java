package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

class ValidatorsTest {
  private static final String URL = "http://shop.test/a";
  private static final String DATE = "Wed, 01 Jan 2025 00:00:00 GMT";
  private static final String VALIDATORS = "ETag: \"1\"\r\nLast-Modified: " + DATE + "\r\n";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void bothAreSentBackAndA304KeepsThemWithTheHash() {
    RawServer server =
        fixture.raw(
            "shop.test",
            call -> {
              boolean known = call.head().contains("If-None-Match: \"1\"");
              call.answer(known ? 304 : 200, known ? "" : VALIDATORS, known ? "" : "body");
            });
    Fetch first = fixture.get(URL).getFetch();
    Document second = fixture.get(after(first));

    assertThat(server.heads().get(3)).contains("If-Modified-Since: " + DATE);
    assertThat(outcome(second)).isEqualTo("not-modified");
    assertThat(second.getBody()).isNull();
    assertThat(second.getFetch())
        .extracting(Fetch::getEtag, Fetch::getLastModified, Fetch::getBodyHash)
        .containsExactly("\"1\"", DATE, first.getBodyHash());
  }

  @Test
  void each200ReplacesBothEvenWithNone() {
    AtomicReference<String> headers = new AtomicReference<>(VALIDATORS);
    fixture.raw(
        "shop.test", call -> call.answer(200, headers.getAndSet("ETag: \"2\"\r\n"), "body"));
    Fetch second = fixture.get(after(fixture.get(URL).getFetch())).getFetch();

    assertThat(second)
        .extracting(Fetch::getEtag, Fetch::getLastModified)
        .containsExactly("\"2\"", null);
  }

  @Test
  void theBodyHashServesWhereTheServerIgnoresThem() {
    fixture.web.serve("shop.test/a", "text/plain", "one");
    VisitSource known = after(fixture.get(URL).getFetch());
    assertThat(outcome(fixture.get(known))).isEqualTo("not-modified");

    fixture.web.serve("shop.test/a", "text/plain", "two");
    assertThat(FetcherFixture.text(fixture.get(known))).isEqualTo("two");
  }

  @Test
  void aDateIsNotKeptForADocumentThatARedirectLedTo() {
    fixture.web.redirect("shop.test/a", "http://other.test/b");
    fixture.raw("other.test", call -> call.answer(200, VALIDATORS, "body"));

    assertThat(fixture.get(URL).getFetch())
        .extracting(Fetch::getEtag, Fetch::getLastModified)
        .containsExactly("\"1\"", null);
  }

  @Test
  void neitherIsKeptBehindAMetaRefresh() {
    fixture.web.serve(
        "shop.test/a", "text/html", "<meta http-equiv=refresh content='0;url=//other.test/'>");
    fixture.raw("other.test", call -> call.answer(200, VALIDATORS, "body"));

    assertThat(fixture.get(URL).getFetch())
        .extracting(Fetch::getResult, Fetch::getEtag, Fetch::getLastModified)
        .containsExactly("fetched", null, null);
  }

  @Test
  void aValidatorCannotAddAHeader() {
    VisitSource source = FetcherFixture.source(URL);
    source.setEtag("\"1\"\r\nX-Other: 1");
    fixture.get(source);

    assertThat(fixture.web.requests("shop.test/a").get(0).headers().keySet())
        .doesNotContain("X-other", "If-none-match");
  }

  @Test
  void aNewRobotsTagIsAChangeAndReachesTheParserWithOurName() {
    AtomicReference<String> headers = new AtomicReference<>("");
    fixture.raw("shop.test", call -> call.answer(200, headers.get(), "body"));
    VisitSource known = after(fixture.get(URL).getFetch());
    headers.set("X-Robots-Tag: otherbot: none\r\nx-robots-tag: noindex\r\n");
    Fetch tagged = fixture.get(known).getFetch();

    assertThat(tagged)
        .extracting(Fetch::getResult, Fetch::getRobotsTag, Fetch::getRobotsName)
        .containsExactly("fetched", "otherbot: none\nnoindex", "sitemeta");
    assertThat(outcome(fixture.get(after(tagged)))).isEqualTo("not-modified");
  }

  @Test
  void theRobotsTagOfA304ReachesItToo() {
    fixture.raw("shop.test", call -> call.answer(304, "X-Robots-Tag: noindex\r\n", ""));
    VisitSource known = FetcherFixture.source(URL);
    known.setEtag("\"1\"");

    assertThat(fixture.get(known).getFetch().getRobotsTag()).isEqualTo("noindex");
  }

  private static VisitSource after(Fetch fetch) {
    VisitSource source = FetcherFixture.source(URL);
    source.setEtag(fetch.getEtag());
    source.setLastModified(fetch.getLastModified());
    source.setBodyHash(fetch.getBodyHash());
    return source;
  }
}
