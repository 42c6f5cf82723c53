package org.sitemeta.fetcher.visit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

class RedirectTest {
  private static final String URL = "http://shop.test/dir/a";

  @AutoClose private final FetcherFixture rig = new FetcherFixture();

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void eachCodeIsFollowedAndTheSourceKeepsItsIdentity(int status) {
    rig.raw("shop.test", call -> call.answer(status, "Location: http://other.test/b\r\n", "moved"));
    rig.web.serve("other.test/b", "text/plain", "there");
    Document document = rig.get(URL);

    assertThat(FetcherFixture.text(document)).isEqualTo("there");
    assertThat(document.getFetch())
        .extracting(Fetch::getDomain, Fetch::getSource, Fetch::getUrl, Fetch::getFinalUrl)
        .containsExactly("shop.test", "shop.test/dir/a", URL, "http://other.test/b");
  }

  @ParameterizedTest
  @CsvSource({
    "b, UTF-8, http://shop.test/dir/b",
    "../b?x=1#part, UTF-8, http://shop.test/b?x=1",
    "?page=2, UTF-8, http://shop.test/dir/a?page=2",
    "//other.test, UTF-8, http://other.test/",
    "/my file.xml, UTF-8, http://shop.test/my%20file.xml",
    "/café, UTF-8, http://shop.test/caf%C3%A9",
    "/voilà, UTF-8, http://shop.test/voil%C3%A0",
    "/café, ISO-8859-1, http://shop.test/caf%E9",
    "HTTP://Bücher.test/, UTF-8, http://xn--bcher-kva.test/"
  })
  void aLocationMayBeRelativeOrHoldAnyCharacter(String location, String charset, String end)
      throws IOException {
    String header = new String(("Location: " + location + "\r\n").getBytes(charset), ISO_8859_1);
    rig.raw("*", call -> call.answer(call.target().equals("/dir/a") ? 302 : 200, header, ""));
    Fetch fetch = rig.get(URL).getFetch();

    assertThat(outcome(fetch)).isEqualTo("fetched");
    assertThat(fetch.getFinalUrl()).isEqualTo(end);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Location: http://\r\n", "Location: http://a b/\r\n"})
  void aRedirectToNowhereFails(String header) {
    rig.raw("shop.test", call -> call.answer(302, header, ""));
    assertThat(outcome(rig.get(URL))).isEqualTo("failed bad-redirect");
  }

  @Test
  void aMetaRefreshIsFoundWhereverItStands() {
    WebUrl url = WebUrl.parse(URL);
    assertThat(IntStream.range(0, 16))
        .map(
            indent ->
                (" ".repeat(indent) + "<meta http-equiv=rEfReSh content=0;b>").getBytes(UTF_8))
        .allSatisfy(
            page ->
                assertThat(MetaRefresh.find(url, null, page))
                    .hasToString("http://shop.test/dir/b"));
  }

  @Test
  void aLoopFails() {
    rig.web.redirect("shop.test/dir/a", "b").redirect("shop.test/dir/b", "a");
    assertThat(outcome(rig.get(URL))).isEqualTo("failed redirect-loop");
  }

  @Test
  void fiveRedirectsAreFollowedButNotSix() {
    IntStream.range(0, 6).forEach(i -> rig.web.redirect("shop.test/" + i, "/" + (i + 1)));
    rig.web.serve("shop.test/6", "text/plain", "end");

    assertThat(outcome(rig.get("http://shop.test/1"))).isEqualTo("fetched");
    assertThat(outcome(rig.get("http://shop.test/0"))).isEqualTo("failed too-many-redirects");
  }

  @Test
  void everyHopObeysItsOwnHostsRobotsTxt() {
    rig.web.redirect("shop.test/dir/a", "http://other.test/b");
    rig.web.serve("other.test/robots.txt", "text/plain", "User-agent: *\nDisallow: /b");

    assertThat(outcome(rig.get(URL))).isEqualTo("disallowed robots");
    assertThat(rig.asked()).doesNotContain("other.test/b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <meta http-equiv="refresh" content="0; url=b">                     | b
          <META HTTP-EQUIV=REFRESH CONTENT="0;URL='b'">                      | b
          <meta content="0.0, b" http-equiv="Refresh">                       | b
          <meta http-equiv="refresh" content="5; url=b">                     | a
          <meta http-equiv="refresh" content="0">                            | a
          <meta http-equiv="refresh" content="0; url=#top">                  | a
          <meta http-equiv="refresh" content="0; url=javascript:go()">       | a
          <!-- <meta http-equiv="refresh" content="0; url=b"> -->            | a
          <noscript><meta http-equiv="refresh" content="0; url=b"></noscript>| a
          """)
  void onlyAnImmediateMetaRefreshIsARedirect(String markup, String end) {
    rig.web.serve("shop.test/dir/a", "text/html", "<html><head>" + markup + "</head></html>");
    rig.web.serve("shop.test/dir/b", "text/html", "there");
    Fetch fetch = rig.get(URL).getFetch();

    assertThat(outcome(fetch)).isEqualTo("fetched");
    assertThat(fetch.getFinalUrl()).isEqualTo("http://shop.test/dir/" + end);
  }
}
