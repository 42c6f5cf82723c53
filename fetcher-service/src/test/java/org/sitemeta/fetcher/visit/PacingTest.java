package org.sitemeta.fetcher.visit;

import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;
import static org.sitemeta.fetcher.FetcherFixture.visit;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Visit;
import org.sitemeta.testing.LoopbackWeb;

class PacingTest {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void byDefaultAHostGetsOneRequestASecond() {
    Fetch fetch = fixture.set("fetch.host-delay", "").get("shop.test/").getFetch();

    assertSpaced("shop.test", 2, 1_000);
    assertThat(fetch.getNotBefore())
        .isAfterOrEqualTo(fixture.web.requests().get(1).at().plusSeconds(1));
  }

  @Test
  void theDelayHoldsAcrossVisitsAndAcrossDomainsThatLinkToOneHost() {
    fixture.set("fetch.host-delay", "150ms");
    var visits =
        Stream.of("a", "b", "c")
            .map(
                name ->
                    fixture.start(
                        visit(source(name + ".test/"), source("http://feeds.test/" + name))))
            .toList();
    visits.forEach(CompletableFuture::join);
    fixture.get("http://feeds.test/d");

    assertSpaced("feeds.test", 5, 150);
  }

  @Test
  void aShortCrawlDelayIsWaitedOut() {
    crawlDelay("0.3");
    fixture.fetch(source("shop.test/a"), source("shop.test/b"));
    fixture.get("shop.test/c");

    assertSpaced("shop.test", 5, 300);
  }

  @Test
  void aLongOneEndsTheVisitAndSaysWhenToComeBack() {
    crawlDelay("3600");
    List<Fetch> fetches = fixture.fetch(source("shop.test/a"), source("shop.test/b"));

    assertThat(fetches)
        .extracting(FetcherFixture::outcome)
        .containsExactly("not-tried host-delay", "not-tried host-delay");
    assertThat(fetches)
        .allSatisfy(fetch -> assertThat(fetch.getNotBefore()).isBetween(in(3_540), in(3_601)));
    assertThat(outcome(fixture.get("shop.test/a"))).isEqualTo("not-tried host-delay");
    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt");
  }

  @Test
  void underALongOneEachVisitStillMakesProgressEvenThroughRedirects() throws InterruptedException {
    fixture.set("fetch.max-wait", "10ms");
    crawlDelay("0.5");
    fixture.web.redirect("shop.test/a", "/b").serve("shop.test/b", "text/plain", "b");

    Fetch fetch = fixture.get("shop.test/a").getFetch();
    for (int again = 0; again < 2 && fetch.getResult().equals("not-tried"); again++) {
      Thread.sleep(
          Math.max(0, Duration.between(Instant.now(), fetch.getNotBefore()).toMillis()) + 2);
      fetch = fixture.get("shop.test/a").getFetch();
    }

    assertThat(outcome(fetch)).isEqualTo("fetched");
    assertThat(fixture.asked())
        .containsExactly("shop.test/robots.txt", "shop.test/a", "shop.test/b");
    assertSpaced("shop.test", 3, 500);
  }

  @Test
  void anotherPartysCrawlDelayHoldsBackOnlyTheSourceThatIsThere() {
    crawlDelay("3600");
    Fetch there = fixture.fetch(source("blog.test/"), source("http://shop.test/feed")).get(1);

    assertThat(there.getRetryAt()).isAfter(in(3_540));
    assertThat(there.getNotBefore()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"429, false", "503, true"})
  void retryAfterLeavesTheWholeHostAlone(int status, boolean asDate) {
    String value = asDate ? RFC_1123_DATE_TIME.format(in(600).atOffset(ZoneOffset.UTC)) : "600";
    RawServer server =
        fixture.raw("shop.test", call -> call.answer(status, "Retry-After: " + value + "\r\n", ""));

    List<Fetch> fetches =
        new ArrayList<>(fixture.fetch(source("shop.test/a"), source("shop.test/b")));
    fetches.add(fixture.get("http://shop.test/c").getFetch());

    assertThat(fetches).extracting(FetcherFixture::outcome).containsOnly("failed http-" + status);
    assertThat(fetches)
        .allSatisfy(fetch -> assertThat(fetch.getRetryAt()).isBetween(in(540), in(601)));
    assertThat(server.heads()).hasSize(2);
  }

  @Test
  void aShortRetryAfterIsWaitedOutAndItsSourceGoesLastNextTime() {
    fixture.web.handle(
        "shop.test/a",
        exchange -> {
          exchange.getResponseHeaders().set("Retry-After", "1");
          exchange.sendResponseHeaders(503, -1);
        });
    fixture.fetch(source("shop.test/a"), source("shop.test/b"));

    assertThat(fixture.web.requests("shop.test/b").get(0).at())
        .isAfter(fixture.web.requests("shop.test/a").get(0).at().plusSeconds(1));
    assertThat(fixture.fetch(source("shop.test/a"), source("shop.test/b")))
        .extracting(Fetch::getSource)
        .containsExactly("shop.test/b", "shop.test/a");
  }

  @Test
  void whatIsLeftAtTheDeadlineIsNotTried() {
    Visit visit = visit(source("shop.test/a"), source("shop.test/b"));
    visit.setDeadline(Instant.now());
    fixture.web.serve("shop.test/a", "text/plain", "a");
    assertThat(fixture.start(visit).join())
        .extracting(FetcherFixture::outcome)
        .containsExactly("fetched", "not-tried deadline");
  }

  @Test
  void aVisitThatIsNoLongerWantedStops() {
    fixture
        .fetcher()
        .visit(
            visit(source("shop.test/a"), source("shop.test/b")),
            () -> !fixture.asked().contains("shop.test/a"),
            (document, taken) -> taken.run())
        .join();

    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt", "shop.test/a");
  }

  @Test
  void smallDocumentsTravelTogetherUnlessTheVisitIsUrgent() {
    assertThat(askedAtEachDocument("bulk.test", false)).containsExactly(true, true);
    assertThat(askedAtEachDocument("urgent.test", true)).containsExactly(false, true);
  }

  /** Tells for each document whether the second source had been asked for when it was sent. */
  private List<Boolean> askedAtEachDocument(String host, boolean urgent) {
    List<Boolean> asked = new ArrayList<>();
    fixture.web.serve(host + "/a", "text/plain", "a");
    Visit visit = visit(source(host + "/a"), source(host + "/b"));
    visit.setUrgent(urgent);
    Fetcher.Sink sink =
        (document, taken) -> {
          asked.add(fixture.asked().contains(host + "/b"));
          taken.run();
        };
    fixture.fetcher().visit(visit, () -> true, sink).join();
    return asked;
  }

  private void crawlDelay(String seconds) {
    fixture.web.serve(
        "shop.test/robots.txt", "text/plain", "User-agent: *\nCrawl-delay: " + seconds);
  }

  private static Instant in(int seconds) {
    return Instant.now().plusSeconds(seconds);
  }

  private void assertSpaced(String host, int leastCount, int millis) {
    List<Instant> times =
        fixture.web.requests().stream()
            .filter(request -> request.place().startsWith(host))
            .map(LoopbackWeb.Request::at)
            .toList();
    assertThat(times).hasSizeGreaterThanOrEqualTo(leastCount);
    for (int i = 1; i < times.size(); i++) {
      assertThat(times.get(i)).isAfterOrEqualTo(times.get(i - 1).plusMillis(millis));
    }
  }
}
