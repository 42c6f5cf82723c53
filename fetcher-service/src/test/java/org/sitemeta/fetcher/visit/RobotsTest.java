package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.content.Causes;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

class RobotsTest {
  private static final String URL = "http://shop.test/a";
  private static final String BARS_A = "User-agent: *\nDisallow: /a\n";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @BeforeEach
  void serveThePage() {
    fixture.web.serve("shop.test/a", "text/plain", "a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BARS_A,
        "\ufeff" + BARS_A,
        "User-agent: *\nAllow: /\n\nUser-agent: SiteMeta\nDisallow: /a"
      })
  void aDisallowedSourceIsNotAskedFor(String robots) {
    fixture.web.serve("shop.test/robots.txt", "text/plain", robots);

    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt");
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
    fixture.web.status("shop.test/robots.txt", status);
    assertThat(outcome(fixture.get(URL))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 500, 503})
  void aFileThatIsUnavailableFetchesNothingUntilItIsBack(int status) {
    fixture.web.status("shop.test/robots.txt", status).status("www.shop.test/robots.txt", status);

    assertThat(fixture.fetch(source("shop.test/a"), source("shop.test/b")))
        .extracting(fetch -> outcome(fetch) + " " + Causes.find(fetch.getMessage()))
        .containsOnly("failed robots-unavailable http-" + status);
    assertThat(fixture.asked()).allMatch(place -> place.endsWith("/robots.txt"));
    fixture.web.remove("shop.test/robots.txt");
    assertThat(outcome(fixture.get(URL))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1 200 OK\r\nServer: ", "HTTP/1.1 200 OK\r\n\r\nUser-agent: "})
  void soDoesOneThatDrips(String start) {
    RawServer server =
        fixture.own(
            new RawServer(
                call -> {
                  call.write(start);
                  call.drip();
                }));
    fixture.connectTo("*:80", server.port()).set("fetch.timeout", "400ms");

    assertThat(fixture.get("shop.test/a").getFetch())
        .extracting(FetcherFixture::outcome, fetch -> Causes.find(fetch.getMessage()))
        .containsExactly("failed robots-unavailable", "timeout");
    assertThat(server.heads()).allMatch(head -> head.startsWith("GET /robots.txt "));
  }

  @Test
  void aRedirectedFileBindsTheHostThatWasAskedAndNotTheOneThatServedIt() {
    fixture.web.redirect("shop.test/robots.txt", "http://files.test/shop.txt");
    fixture.web.serve("files.test/shop.txt", "text/plain", BARS_A);

    assertThat(fixture.fetch(source(URL), source("http://files.test/a")))
        .extracting(FetcherFixture::outcome)
        .containsExactly("disallowed robots", "absent http-404");
  }

  @Test
  void aSiteThatRedirectsEverythingToWwwIsAskedForEachFileOnce() {
    fixture.web.redirect("shop.test/robots.txt", "http://www.shop.test/robots.txt");
    fixture.web.redirect("shop.test/a", "http://www.shop.test/a");
    fixture.get(URL);

    assertThat(fixture.asked())
        .containsExactly(
            "shop.test/robots.txt", "www.shop.test/robots.txt", "shop.test/a", "www.shop.test/a");
  }

  @Test
  void aFileThatRedirectsForEverCountsAsMissing() {
    fixture.web.redirect("shop.test/robots.txt", "/robots.txt");
    assertThat(outcome(fixture.get(URL))).isEqualTo("fetched");
  }

  @Test
  void ofAHugeFileTheFirstPartCounts() {
    String filler = "# remark\n".repeat(56_000);
    fixture.web.serve(
        "shop.test/robots.txt", "text/plain", filler + BARS_A + filler + "Allow: /a\n");
    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
  }

  @Test
  void anEditIsSeenAtTheNextSubmissionButALinkJustFoundCostsNoSecondReading() {
    VisitSource link = source("http://shop.test/feed");
    link.setRole(Roles.DISCOVERED);
    fixture.get(URL);
    fixture.get(link);
    assertThat(fixture.asked())
        .containsExactly("shop.test/robots.txt", "shop.test/a", "shop.test/feed");

    fixture.web.serve("shop.test/robots.txt", "text/plain", BARS_A);
    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
  }

  @Test
  void aReadingThatIsHeldForAPostponedVisitServesOnlyItsDomainAndOnlyUntilItEnds() {
    assertThat(visitFromBlogPastItsDeadline(source("http://shop.test/feed"), source(URL)))
        .containsExactly("absent http-404", "not-tried deadline");
    fixture.web.serve("shop.test/robots.txt", "text/plain", BARS_A);

    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
    assertThat(visitFromBlogPastItsDeadline(source(URL))).containsExactly("fetched");
    assertThat(visitFromBlogPastItsDeadline(source(URL))).containsExactly("disallowed robots");
  }

  @ParameterizedTest
  @ValueSource(ints = {201, 202, 203, 206})
  void theRulesHoldUnderAnyStatusOfSuccess(int status) {
    fixture.connectTo(
        "*:80", fixture.own(new RawServer(call -> call.answer(status, "", BARS_A))).port());
    assertThat(outcome(fixture.get(URL))).isEqualTo("disallowed robots");
  }

  /** Only the first source is tried. */
  private List<String> visitFromBlogPastItsDeadline(VisitSource... sources) {
    Visit visit = FetcherFixture.visit(sources);
    visit.setDomain("blog.test");
    visit.setDeadline(Instant.EPOCH);
    return fixture.start(visit).join().stream().map(FetcherFixture::outcome).toList();
  }
}
