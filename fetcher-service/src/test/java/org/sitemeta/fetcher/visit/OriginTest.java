package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.SelfSigned;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

class OriginTest {
  @AutoClose private final FetcherFixture rig = new FetcherFixture();
  @TempDir private Path folder;

  @Test
  void theCandidatesAreHttpsThenHttpEachWithoutAndWithWww() {
    assertThat(OriginFinder.candidates("shop.test/a", null))
        .extracting(WebUrl::toString)
        .containsExactly(
            "https://shop.test/a",
            "https://www.shop.test/a",
            "http://shop.test/a",
            "http://www.shop.test/a");
  }

  @Test
  void aRememberedOriginOfAnotherSiteCountsForNothing() {
    assertThat(OriginFinder.candidates("shop.test/a", "http://other.test"))
        .isEqualTo(OriginFinder.candidates("shop.test/a", null));
  }

  @ParameterizedTest
  @CsvSource({
    "secure.test, https://secure.test",
    "only-www.test, https://www.only-www.test",
    "wrong-name.test, http://wrong-name.test"
  })
  void theFirstOriginWithAGoodCertificateWins(String site, String origin) throws Exception {
    https().set("fetch.trust-store", SelfSigned.pem(folder));
    Fetch fetch = rig.get(site + "/smbmeta.xml").getFetch();

    assertThat(fetch.getOrigin()).isEqualTo(origin);
    assertThat(fetch.getUrl()).isEqualTo(origin + "/smbmeta.xml");
  }

  @Test
  void aCertificateFromAnUnknownAuthorityIsRefused() throws Exception {
    assertThat(outcome(https().get("https://secure.test/a"))).isEqualTo("failed tls");
  }

  @Test
  void soIsOneForAnotherName() throws Exception {
    https().set("fetch.trust-store", SelfSigned.pem(folder));
    assertThat(outcome(rig.get("https://wrong-name.test/a"))).isEqualTo("failed tls");
  }

  @Test
  void anOriginThatAnswersWithAnyStatusWins() {
    rig.web.status("shop.test/robots.txt", 500).serve("www.shop.test/", "text/html", "home");
    Fetch fetch = rig.get("shop.test/").getFetch();

    assertThat(outcome(fetch)).isEqualTo("failed robots-unavailable");
    assertThat(fetch.getOrigin()).isEqualTo("http://shop.test");
  }

  @Test
  void aRememberedOriginIsAskedFirst() {
    VisitSource source = source("shop.test/");
    source.setOrigin("http://www.shop.test");

    assertThat(rig.get(source).getFetch().getOrigin()).isEqualTo("http://www.shop.test");
    assertThat(rig.asked()).containsExactly("www.shop.test/robots.txt", "www.shop.test/");
  }

  @Test
  void andIsReplacedWhenItStopsWorking() {
    VisitSource source = source("shop.test/");
    source.setOrigin("http://shop.test");
    assertThat(rig.lead("shop.test:80", Ports.free()).get(source).getFetch().getOrigin())
        .isEqualTo("http://www.shop.test");
  }

  @Test
  void whenNoneAnswersEverySourceFailsWithNoOrigin() {
    List<Fetch> fetches =
        rig.lead("*:80", Ports.free()).fetch(source("shop.test/"), source("shop.test/site.idx"));

    assertThat(fetches)
        .extracting(FetcherFixture::outcome)
        .containsExactly("failed connect", "failed connect");
    assertThat(fetches).extracting(Fetch::getOrigin).containsOnlyNulls();
  }

  @Test
  void httpsLedToAPlainPortFailsOverWithoutWaitingForATimeOut() {
    RawServer plain =
        rig.own(
            new RawServer(
                call -> call.answer(call.head().startsWith("GET /") ? 404 : 400, "", "")));
    rig.lead("*:*", plain.port()).set("fetch.connect-timeout", "1h");
    assertThat(rig.get("shop.test/").getFetch().getOrigin()).isEqualTo("http://shop.test");
  }

  @Test
  void aHandshakeThatHangsEndsAtTheConnectTimeOut() {
    rig.lead("*:443", rig.own(new RawServer(RawServer.Call::hang)).port());
    rig.set("fetch.connect-timeout", "300ms");
    assertThat(outcome(rig.get("https://shop.test/a"))).isEqualTo("failed timeout");
  }

  private FetcherFixture https() throws GeneralSecurityException {
    return rig.lead(
        "*:443",
        rig.own(new RawServer(SelfSigned.sockets(), call -> call.answer(404, "", ""))).port());
  }
}
