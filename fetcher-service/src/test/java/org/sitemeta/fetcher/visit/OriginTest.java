package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.TestCertificate;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

class OriginTest {
  private static final String APEX = "http://shop.test";
  private static final String WWW = "http://www.shop.test";
  private static final String HOME = "shop.test/";
  private static final String FILE = "shop.test/smbmeta.xml";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void theCandidatesAreHttpsThenHttpEachWithoutAndWithWwwAndNeverAnotherSites() {
    assertThat(OriginAttempt.candidates("shop.test", "http://other.test"))
        .extracting(OriginAttempt::origin)
        .containsExactly("https://shop.test", "https://www.shop.test", APEX, WWW);
  }

  @ParameterizedTest
  @CsvSource({
    "secure.test, https://secure.test",
    "only-www.test, https://www.only-www.test",
    "wrong-name.test, http://wrong-name.test"
  })
  void theFirstOriginWithAGoodCertificateWins(String site, String origin, @TempDir Path folder)
      throws Exception {
    TestCertificate root = TestCertificate.root("root");
    var sockets =
        root.server(null, "secure.test", "www.only-www.test").context().getServerSocketFactory();
    RawServer https = fixture.own(new RawServer(sockets, call -> call.answer(200, "", "")));
    fixture.connectTo("*:443", https.port()).set("fetch.trust-store", root.write(folder));
    serve(site + "/smbmeta.xml");
    Fetch fetch = fixture.get(site + "/smbmeta.xml").getFetch();

    assertThat(fetch.getOrigin()).isEqualTo(origin);
    assertThat(fetch.getUrl()).isEqualTo(origin + "/smbmeta.xml");
  }

  @Test
  void aHealthySiteIsAskedForEachPathOnceAndItsHomePageFirst() {
    serve(HOME, "www." + FILE);

    assertThat(results(source(FILE), source(HOME)))
        .containsExactly(APEX + " fetched", APEX + " absent http-404");
    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt", HOME, FILE);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 403, 404, 421, 500, 526})
  void anApexThatServesNothingDoesNotHideWww(int status) {
    answerEverything("shop.test", status);
    serve("www." + HOME, "www." + FILE);

    assertThat(results(source(HOME), source(FILE))).containsOnly(WWW + " fetched");
    assertThat(results(source(FILE))).containsOnly(WWW + " fetched");
  }

  @Test
  void wwwNeedsNoHomePageToBeFound() {
    serve("www." + FILE);
    assertThat(results(source(HOME), source(FILE)))
        .containsExactly(WWW + " absent http-404", WWW + " fetched");
  }

  @Test
  void aFileDeletedFromASiteThatIsUpIsAbsentWhateverWwwHas() {
    serve(HOME, "www." + FILE);
    assertThat(results(stored(FILE, APEX))).containsExactly(APEX + " absent http-404");
  }

  @Test
  void theOtherPathsFollowTheHomePagesRedirectToASibling() {
    fixture.web.redirect(HOME, WWW + "/en/");
    serve("www.shop.test/en/", "www." + FILE, "shop.test/site.idx");

    assertThat(results(source(HOME), source(FILE), source("shop.test/site.idx")))
        .containsExactly(APEX + " fetched", WWW + " fetched", APEX + " fetched");
    assertThat(results(source(FILE))).containsExactly(WWW + " fetched");
  }

  @Test
  void anApexThatRedirectsEverythingIsNotAskedForThem() {
    fixture.web.redirect(HOME, WWW).redirect("shop.test/robots.txt", WWW + "/robots.txt");
    serve("www." + HOME);

    assertThat(results(source(HOME), source(FILE))).contains(WWW + " absent http-404");
    assertThat(fixture.asked()).doesNotContain(FILE);
  }

  @Test
  void aRedirectToAnotherSiteChangesNoOrigin() {
    fixture.web.redirect(HOME, "http://other.test/");
    serve("other.test/", "other.test/smbmeta.xml");

    assertThat(results(source(HOME), source(FILE))).contains(APEX + " absent http-404");
  }

  @Test
  void aRememberedOriginIsAskedFirstUnlessTheIndexWantsAProbe() {
    serve(HOME, "www." + HOME);
    VisitSource home = stored(HOME, WWW);
    assertThat(results(home)).containsExactly(WWW + " fetched");
    assertThat(fixture.asked()).containsExactly("www.shop.test/robots.txt", "www." + HOME);

    home.setProbe(true);
    assertThat(results(home)).containsExactly(APEX + " fetched");
  }

  @Test
  void aProbeThatFindsAnotherOriginLosesNoFileOfTheRememberedOne() {
    serve(HOME, "www." + FILE);
    VisitSource file = stored(FILE, WWW);
    file.setProbe(true);

    assertThat(results(source(HOME), file)).containsExactly(APEX + " fetched", WWW + " fetched");
  }

  @Test
  void anApexThatDropsConnectionsIsAFailureThoughWwwAnswers404() {
    fixture.connectTo(
        "shop.test:80", fixture.own(new RawServer(call -> call.socket().close())).port());

    assertThat(results(stored(HOME, APEX), stored(FILE, APEX)))
        .containsOnly("null failed robots-unavailable");
    assertThat(results(source(HOME), source(FILE))).containsOnly("null failed robots-unavailable");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "User-agent: *\nDisallow: /smbmeta.xml"})
  void aFallbackSaysSoAndNeverReportsAStoredFileAsGone(String robots) {
    fixture.connectTo("shop.test:80", Ports.free());
    serve("www." + HOME);
    fixture.web.serve("www.shop.test/robots.txt", "text/plain", robots);

    assertThat(fixture.fetch(stored(HOME, APEX), stored(FILE, APEX)))
        .extracting(FetcherFixture::outcome, Fetch::getOrigin, Fetch::getFallback, Fetch::getCause)
        .containsExactly(
            tuple("fetched", WWW, true, "connect"), tuple("failed connect", null, false, null));
  }

  @Test
  void theRememberedOriginIsAskedForAFileEvenWithoutAStoredHash() {
    serve(HOME, "www." + FILE);
    VisitSource file = source(FILE);
    file.setOrigin(WWW);
    file.setProbe(true);
    assertThat(results(file)).containsExactly(WWW + " fetched");

    fixture.web.status("www." + FILE, 500);
    assertThat(fixture.get(file).getFetch())
        .extracting(Fetch::getResult, Fetch::getFallback, Fetch::getCause)
        .containsExactly("absent", true, "http-500");
  }

  @Test
  void aSiteThatMovedToWwwIsNoFallback() {
    serve("www." + FILE);
    assertThat(fixture.get(stored(FILE, APEX)).getFetch())
        .extracting(Fetch::getOrigin, Fetch::getFallback)
        .containsExactly(WWW, false);
  }

  @Test
  void anApexWithNothingDoesNotMakeASiteAbsentWhileWwwIsDown() {
    answerEverything("www.shop.test", 502);
    assertThat(results(source(HOME))).containsExactly(WWW + " failed robots-unavailable");
  }

  @Test
  void aBanInRobotsTxtIsNotTakenToAnotherOrigin() {
    fixture.web.serve("shop.test/robots.txt", "text/plain", "User-agent: *\nDisallow: /");
    serve("www." + HOME);

    assertThat(results(source(HOME))).containsExactly(APEX + " disallowed robots");
    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt");
  }

  @Test
  void norIsARequestToSlowDown() {
    fixture.web.status(HOME, 429);
    serve("www." + HOME);
    assertThat(results(source(HOME))).containsExactly(APEX + " failed http-429");
  }

  @Test
  void aSiteThatRefusesUsEverywhereGetsOneMorePageRequest() {
    RawServer server = answerEverything("*", 403);

    assertThat(results(source(HOME), source(FILE))).containsOnly(APEX + " failed http-403");
    assertThat(server.heads()).filteredOn(head -> head.contains("Host: www.")).hasSize(2);
  }

  @Test
  void aSearchEndsEvenWhenWwwAllowsOneRequestAVisit() throws InterruptedException {
    fixture.set("fetch.max-wait", "10ms");
    fixture.web.serve("www.shop.test/robots.txt", "text/plain", "User-agent: *\nCrawl-delay: 0.3");
    serve("www." + FILE);
    List<VisitSource> due = new ArrayList<>(List.of(source(HOME), source(FILE)));
    List<String> results = new ArrayList<>();
    for (int visit = 0; visit < 3 && !due.isEmpty(); visit++) {
      Instant next = Instant.now();
      for (Fetch fetch : fixture.fetch(due.toArray(VisitSource[]::new))) {
        next = fetch.getNotBefore() == null ? next : fetch.getNotBefore();
        if (!fetch.getResult().equals("not-tried")) {
          due.removeIf(source -> source.getSource().equals(fetch.getSource()));
          results.add(outcome(fetch));
        }
      }
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), next).toMillis()) + 2);
    }

    assertThat(results).containsExactly("absent http-404", "fetched");
  }

  @Test
  void whenNoneAnswersEverySourceFailsWithNoOrigin() {
    fixture.connectTo("*:80", Ports.free());
    assertThat(results(source(HOME), source(FILE))).containsOnly("null failed connect");
  }

  @Test
  void aHandshakeThatHangsEndsAtTheConnectTimeOut() {
    fixture.connectTo("*:443", fixture.own(new RawServer(RawServer.Call::hang)).port());
    fixture.set("fetch.connect-timeout", "300ms");
    assertThat(outcome(fixture.get("https://shop.test/a"))).isEqualTo("failed timeout");
  }

  private void serve(String... places) {
    for (String place : places) {
      fixture.web.serve(place, "text/plain", place);
    }
  }

  private RawServer answerEverything(String host, int status) {
    RawServer server = fixture.own(new RawServer(call -> call.answer(status, "", "")));
    fixture.connectTo(host + ":80", server.port());
    return server;
  }

  /** Returns a source that has given a document at this origin. */
  private static VisitSource stored(String key, String origin) {
    VisitSource source = source(key);
    source.setOrigin(origin);
    source.setBodyHash("earlier");
    return source;
  }

  private List<String> results(VisitSource... sources) {
    return fixture.fetch(sources).stream()
        .map(fetch -> fetch.getOrigin() + " " + outcome(fetch))
        .toList();
  }
}
