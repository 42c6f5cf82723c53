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
import org.sitemeta.common.content.RefreshRedirect;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

class RedirectTest {
  private static final String URL = "http://shop.test/dir/a";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void eachCodeIsFollowedAndTheSourceKeepsItsIdentity(int status) {
    fixture.raw(
        "shop.test", call -> call.answer(status, "Location: http://other.test/b\r\n", "moved"));
    fixture.web.serve("other.test/b", "text/plain", "there");
    Document document = fixture.get(URL);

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
    fixture.raw("*", call -> call.answer(call.target().equals("/dir/a") ? 302 : 200, header, ""));
    Fetch fetch = fixture.get(URL).getFetch();

    assertThat(outcome(fetch)).isEqualTo("fetched");
    assertThat(fetch.getFinalUrl()).isEqualTo(end);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Location: http://\r\n", "Location: http://a b/\r\n"})
  void aRedirectToNowhereFails(String header) {
    fixture.raw("shop.test", call -> call.answer(302, header, ""));
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed bad-redirect");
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
                assertThat(RefreshRedirect.find(url, null, null, page))
                    .hasToString("http://shop.test/dir/b"));
  }

  @Test
  void aLoopFails() {
    fixture.web.redirect("shop.test/dir/a", "b").redirect("shop.test/dir/b", "a");
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed redirect-loop");
  }

  @Test
  void fiveRedirectsAreFollowedButNotSix() {
    IntStream.range(0, 6).forEach(i -> fixture.web.redirect("shop.test/" + i, "/" + (i + 1)));
    fixture.web.serve("shop.test/6", "text/plain", "end");

    assertThat(outcome(fixture.get("http://shop.test/1"))).isEqualTo("fetched");
    assertThat(outcome(fixture.get("http://shop.test/0"))).isEqualTo("failed too-many-redirects");
  }

  @Test
  void everyHopObeysItsOwnHostsRobotsTxt() {
    fixture.web.redirect("shop.test/dir/a", "http://other.test/b");
    fixture.web.serve("other.test/robots.txt", "text/plain", "User-agent: *\nDisallow: /b");

    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
    assertThat(fixture.asked()).doesNotContain("other.test/b");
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
          <meta http-equiv="refresh" content="5; url=b"><p>We have moved | b
          <meta http-equiv="refresh" content="60; url=b">                    | a
          <meta http-equiv="refresh" content="3; url=b"><p itemscope>Shop    | a
          <meta http-equiv="refresh" content="3; url=b"><a href="tel:1">     | a
          <meta http-equiv="refresh" content="0; url=b"><p itemscope>Shop    | b
          <meta http-equiv="refresh" content="0">                            | a
          <meta http-equiv="refresh" content="0; url=#top">                  | a
          <meta http-equiv="refresh" content="0; url=javascript:go()">       | a
          <!-- <meta http-equiv="refresh" content="0; url=b"> -->            | a
          <noscript><meta http-equiv="refresh" content="0; url=b"></noscript>| a
          """)
  void aMetaRefreshIsARedirectIfItIsImmediateOrSoonOnAPageWithNothingElse(
      String markup, String end) {
    fixture.web.serve("shop.test/dir/a", "text/html", "<html><head>" + markup + "</head></html>");
    fixture.web.serve("shop.test/dir/b", "text/html", "there");
    Fetch fetch = fixture.get(URL).getFetch();

    assertThat(outcome(fetch)).isEqualTo("fetched");
    assertThat(fetch.getFinalUrl()).isEqualTo("http://shop.test/dir/" + end);
  }

  @ParameterizedTest
  @CsvSource({
    "0; url=b, 500, b",
    "3;URL=b, 2, b",
    "3; url=b, 500, a",
    "300; url=b, 0, a",
    "0, 0, a"
  })
  void soIsARefreshHeader(String value, int words, String end) {
    fixture.raw(
        "shop.test",
        call ->
            call.answer(
                200,
                call.target().equals("/dir/a") ? "Refresh: " + value + "\r\n" : "",
                "word ".repeat(words)));
    assertThat(fixture.get(URL).getFetch().getFinalUrl()).isEqualTo("http://shop.test/dir/" + end);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/consent"})
  void aRedirectThatSetsACookieAndReturnsIsNoLoopAndTheCookieEndsWithItsChain(String detour) {
    RawServer server =
        fixture.own(
            new RawServer(
                call -> {
                  String[] target = call.target().split("\\?", -1);
                  if (call.head().contains("Cookie: seen=1\r\n")) {
                    call.answer(200, "", "User-agent: *\nDisallow: /private");
                  } else if (detour.isEmpty() || target.length > 1) {
                    call.answer(
                        302,
                        "Set-Cookie: seen=1; Path=/\r\nLocation: "
                            + target[target.length - 1]
                            + "\r\n",
                        "");
                  } else {
                    call.answer(302, "Location: " + detour + "?" + target[0] + "\r\n", "");
                  }
                }));
    fixture.connectTo("*:80", server.port());

    assertThat(
            fixture.fetch(
                FetcherFixture.source(URL), FetcherFixture.source("http://shop.test/private")))
        .extracting(FetcherFixture::outcome)
        .containsExactly("fetched", "disallowed robots");
    assertThat(server.heads())
        .filteredOn(head -> head.startsWith("GET /dir/a "))
        .map(head -> head.contains("Cookie"))
        .containsExactly(false, true);
  }

  @Test
  void aLoopThatKeepsSettingTheSameCookieStillFails() {
    fixture.raw("shop.test", call -> call.answer(302, "Set-Cookie: a=1\r\nLocation: a\r\n", ""));
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed redirect-loop");
  }
}
