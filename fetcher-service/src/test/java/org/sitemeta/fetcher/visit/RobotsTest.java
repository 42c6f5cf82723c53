package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.VisitSource;

class RobotsTest {
  private static final String URL = "http://shop.test/a";
  private static final String BARS_A = "User-agent: *\nDisallow: /a\n";

  @AutoClose private final FetcherFixture rig = new FetcherFixture();

  @BeforeEach
  void serveThePage() {
    rig.web.serve("shop.test/a", "text/plain", "a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BARS_A,
        "\ufeff" + BARS_A,
        "User-agent: *\nAllow: /\n\nUser-agent: SiteMeta\nDisallow: /a"
      })
  void aDisallowedSourceIsNotAskedFor(String robots) {
    rig.web.serve("shop.test/robots.txt", "text/plain", robots);

    assertThat(outcome(rig.get(URL))).isEqualTo("disallowed robots");
    assertThat(rig.asked()).containsExactly("shop.test/robots.txt");
  }

  @ParameterizedTest
  @CsvSource({
    "sitemeta/0.1 (+https://a.test), sitemeta",
    "Shop-Bot, shop-bot",
    "Mozilla/5.0 (compatible; ShopBot/1.0), shopbot"
  })
  void ourNameComesFromTheUserAgent(String agent, String token) {
    assertThat(RobotsRules.token(agent)).isEqualTo(token);
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 403, 404, 410})
  void aMissingFileAllowsAll(int status) {
    rig.web.status("shop.test/robots.txt", status);
    assertThat(outcome(rig.get(URL))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 500, 503})
  void aFileThatIsUnavailableFetchesNothingUntilItIsBack(int status) {
    rig.web.status("shop.test/robots.txt", status);

    assertThat(rig.fetch(source("shop.test/a"), source("shop.test/b")))
        .extracting(FetcherFixture::outcome)
        .containsExactly("failed robots-unavailable", "failed robots-unavailable");
    assertThat(rig.asked()).containsExactly("shop.test/robots.txt");
    rig.web.remove("shop.test/robots.txt");
    assertThat(outcome(rig.get(URL))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1 200 OK\r\nServer: ", "HTTP/1.1 200 OK\r\n\r\nUser-agent: "})
  void soDoesOneThatDrips(String start) {
    RawServer server =
        rig.own(
            new RawServer(
                call -> {
                  call.write(start);
                  call.drip();
                }));
    rig.lead("*:80", server.port()).set("fetch.timeout", "400ms");

    assertThat(outcome(rig.get("shop.test/a"))).isEqualTo("failed robots-unavailable");
    assertThat(server.heads()).allMatch(head -> head.startsWith("GET /robots.txt "));
  }

  @Test
  void aRedirectedFileBindsTheHostThatWasAskedAndNotTheOneThatServedIt() {
    rig.web.redirect("shop.test/robots.txt", "http://files.test/shop.txt");
    rig.web.serve("files.test/shop.txt", "text/plain", BARS_A);

    assertThat(rig.fetch(source(URL), source("http://files.test/a")))
        .extracting(FetcherFixture::outcome)
        .containsExactly("disallowed robots", "absent http-404");
  }

  @Test
  void aSiteThatRedirectsEverythingToWwwIsAskedForEachFileOnce() {
    rig.web.redirect("shop.test/robots.txt", "http://www.shop.test/robots.txt");
    rig.web.redirect("shop.test/a", "http://www.shop.test/a");
    rig.get(URL);

    assertThat(rig.asked())
        .containsExactly(
            "shop.test/robots.txt", "www.shop.test/robots.txt", "shop.test/a", "www.shop.test/a");
  }

  @Test
  void aFileThatRedirectsForEverCountsAsMissing() {
    rig.web.redirect("shop.test/robots.txt", "/robots.txt");
    assertThat(outcome(rig.get(URL))).isEqualTo("fetched");
  }

  @Test
  void ofAHugeFileTheFirstPartCounts() {
    String filler = "# remark\n".repeat(56_000);
    rig.web.serve("shop.test/robots.txt", "text/plain", filler + BARS_A + filler + "Allow: /a\n");
    assertThat(outcome(rig.get(URL))).isEqualTo("disallowed robots");
  }

  @Test
  void anEditIsSeenAtTheNextSubmissionButALinkJustFoundCostsNoSecondReading() {
    VisitSource link = source("http://shop.test/feed");
    link.setRole(Roles.DISCOVERED);
    rig.get(URL);
    rig.get(link);
    assertThat(rig.asked())
        .containsExactly("shop.test/robots.txt", "shop.test/a", "shop.test/feed");

    rig.web.serve("shop.test/robots.txt", "text/plain", BARS_A);
    assertThat(outcome(rig.get(URL))).isEqualTo("disallowed robots");
  }
}
