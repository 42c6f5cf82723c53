package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

/** No rule covers the web's own port, so these names go to the stub resolver and the guard. */
class GuardedFetchTest {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();
  private final String inner = "inner.test:" + fixture.web.port();

  @Test
  void aNameThatLeadsToLoopbackIsRefusedVisiblyAndNeverAsked() {
    Document document = fixture.get(inner + "/smbmeta.xml");

    assertThat(outcome(document)).isEqualTo("failed address-refused");
    assertThat(document.getFetch().getMessage())
        .contains("127.0.0.1", "SITEMETA_FETCH_ALLOWED_RANGES");
    assertThat(fixture.asked()).isEmpty();
  }

  @Test
  void theOperatorMayAllowARange() {
    fixture.set("fetch.allowed-ranges", "127.0.0.0/8").web.serve("inner.test/a", "text/plain", "a");
    assertThat(outcome(fixture.get("http://" + inner + "/a"))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @ValueSource(strings = {"inner.test", "127.0.0.1", "[::ffff:127.0.0.1]", "2130706433"})
  void everyHopOfARedirectPassesTheGuard(String host) {
    fixture.web.redirect("shop.test/a", "http://" + host + ":" + fixture.web.port() + "/b");

    assertThat(outcome(fixture.get("http://shop.test/a"))).isEqualTo("failed address-refused");
    assertThat(fixture.asked()).containsExactly("shop.test/robots.txt", "shop.test/a");
  }

  @Test
  void soDoesARedirectOfRobotsTxt() {
    fixture.web.redirect("shop.test/robots.txt", "http://" + inner + "/robots.txt");

    assertThat(outcome(fixture.get("shop.test/"))).isEqualTo("failed address-refused");
    assertThat(fixture.asked()).noneMatch(place -> place.startsWith("inner.test"));
  }

  @Test
  void otherSchemesAreRefused() {
    fixture.web.redirect("shop.test/a", "ftp://shop.test/b");

    assertThat(outcome(fixture.get("http://shop.test/a"))).isEqualTo("failed scheme-refused");
    assertThat(outcome(fixture.get("gopher://shop.test/a"))).isEqualTo("failed scheme-refused");
  }

  @Test
  void aRuleThatChangesOnlyThePortIsNotExempt() {
    Settings settings =
        Settings.of(Map.of("sitemeta.fetch.connect-to", "*:80::" + fixture.web.port()));
    try (IoLoop loop = new IoLoop("test");
        Connector connector = new Connector(loop, settings, FetcherFixture.LOOPBACK_ONLY)) {
      var route =
          completedFuture(WebUrl.parse("http://a.test/")).thenComposeAsync(connector::route, loop);
      assertThatThrownBy(route::join).hasMessageContaining("not public");
    }
  }

  @Test
  void sitesThatShareAnAddressShareItsCap() {
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    RawServer shared =
        fixture.own(
            new RawServer(
                call -> {
                  most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                  Thread.sleep(30);
                  inside.decrementAndGet();
                  call.answer(404, "", "");
                }));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "2");

    var visits =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    fixture.start(
                        FetcherFixture.visit(
                            FetcherFixture.source(
                                "http://site" + i + ".test:" + shared.port() + "/"))))
            .toList();

    assertThat(visits)
        .extracting(visit -> outcome(visit.join().get(0)))
        .containsOnly("absent http-404");
    assertThat(most.get()).isBetween(1, 2);
    assertThat(shared.connections()).as("one for robots.txt and the page").isEqualTo(12);
  }

  @Test
  void aCrowdedAddressIsLeftWithFewIdleConnections() {
    CountDownLatch allWaiting = new CountDownLatch(1);
    RawServer shared =
        fixture.own(
            new RawServer(
                call -> {
                  allWaiting.await();
                  call.answer(404, "", "");
                }));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "1");
    fixture.set("fetch.host-delay", "1h");
    for (int i = 0; i < 30; i++) {
      String url = "http://site" + i + ".test:" + shared.port() + "/";
      var unused = fixture.start(FetcherFixture.visit(FetcherFixture.source(url)));
    }
    fixture.fetcher().caughtUp().join();
    allWaiting.countDown();

    // Eight are kept, and so is the last, behind which none waits.
    await().until(() -> shared.heads().size() == 30 && shared.openConnections() == 9);
  }

  @Test
  void aRequestThatFindsItsAddressBusyForTooLongIsPostponed() {
    RawServer shared = fixture.own(new RawServer(RawServer.Call::hang));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "1");
    fixture.set("fetch.max-wait", "100ms");
    var hanging =
        fixture.start(
            FetcherFixture.visit(FetcherFixture.source("http://a.test:" + shared.port() + "/")));
    await().until(() -> shared.heads().size() == 1);

    Fetch fetch = fixture.get("http://b.test:" + shared.port() + "/").getFetch();

    assertThat(outcome(fetch)).isEqualTo("not-tried busy");
    assertThat(fetch.getRetryAt()).isAfter(fetch.getFetchedAt());
    assertThat(hanging).isNotDone();
  }

  @Test
  void aSiteThatNeedsASecondConnectionKeepsItsTurnAtACrowdedAddress() {
    RawServer shared =
        fixture.own(
            new RawServer(
                call -> {
                  Thread.sleep(50);
                  String host = host(call.head());
                  String location = "Location: http://www." + host + call.target() + "\r\n";
                  call.answer(host.startsWith("www.") ? 404 : 301, location, "");
                }));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "1");
    fixture.set("fetch.max-wait", "2s");
    List<String> sites =
        IntStream.range(0, 50).mapToObj(i -> "site" + i + ".test:" + shared.port()).toList();

    var visits = sites.stream().map(site -> startPages(site, 1)).toList();
    List<String> outcomes = visits.stream().map(visit -> outcome(visit.join().get(0))).toList();

    assertThat(outcomes).contains("not-tried busy");
    assertThat(shared.heads().stream().map(GuardedFetchTest::host).filter(sites::contains))
        .extracting(asked -> outcomes.get(sites.indexOf(asked)))
        .containsOnly("absent http-404");
  }

  @Test
  void longVisitsLetAnotherSiteAtTheirAddressHaveItsTurn() throws InterruptedException {
    AtomicInteger requests = new AtomicInteger();
    CountDownLatch underWay = new CountDownLatch(1);
    CountDownLatch otherWaiting = new CountDownLatch(1);
    RawServer shared =
        fixture.own(
            new RawServer(
                call -> {
                  if (requests.incrementAndGet() == 10) {
                    underWay.countDown();
                    otherWaiting.await();
                  }
                  Thread.sleep(10);
                  call.answer(404, "", "");
                }));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "1");
    var longVisits =
        Stream.of("a", "b", "c", "d")
            .map(name -> startPages(name + ".test:" + shared.port(), 50))
            .toList();
    underWay.await();
    String site = "other.test:" + shared.port();
    var other = startPages(site, 1);
    fixture.fetcher().caughtUp().join();
    otherWaiting.countDown();

    assertThat(outcome(other.join().get(0))).isEqualTo("absent http-404");
    assertThat(longVisits.stream().flatMap(visit -> visit.join().stream()))
        .extracting(FetcherFixture::outcome)
        .containsOnly("absent http-404");
    assertThat(shared.heads().stream().map(GuardedFetchTest::host).toList().lastIndexOf(site))
        .isLessThan(100);
  }

  @Test
  void aPortThatDropsPacketsIsWaitedForOnceInAVisit() throws IOException {
    String site = "shop.test:" + portWithFullBacklog();
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.connect-timeout", "300ms");

    List<Fetch> fetches =
        fixture.fetch(source("http://" + site + "/a"), source("http://www." + site + "/b"));

    assertThat(fetches).extracting(FetcherFixture::outcome).containsOnly("failed timeout");
    assertThat(fetches.get(1).getMessage()).isEqualTo(fetches.get(0).getMessage());
  }

  @Test
  void aHandshakeThatTimesOutSaysNothingOfAnotherHostAtThatPort() {
    RawServer silent = fixture.own(new RawServer(RawServer.Call::hang));
    String site = "shop.test:" + silent.port();
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.connect-timeout", "1s");

    assertThat(
            fixture.fetch(source("https://" + site + "/a"), source("https://www." + site + "/b")))
        .extracting(FetcherFixture::outcome)
        .containsOnly("failed timeout");
    assertThat(silent.connections()).isEqualTo(2);
  }

  @Test
  void ipv6IsTriedSecondHoweverManyIpv4AddressesThereAre() {
    Settings settings = Settings.of(Map.of("sitemeta.fetch.allowed-ranges", "127.0.0.0/8,::1"));
    var addresses =
        Stream.of("127.0.0.1", "127.0.0.2", "127.0.0.3", "127.0.0.4", "::1")
            .map(IpAddresses::literal)
            .toList();
    try (IoLoop loop = new IoLoop("test");
        Connector connector = new Connector(loop, settings, host -> completedFuture(addresses))) {
      assertThat(loop.call(() -> connector.route(WebUrl.parse("http://a.test/"))).join())
          .map(Endpoint::ip)
          .containsExactly("127.0.0.1", "::1", "127.0.0.2", "127.0.0.3");
    }
  }

  private CompletableFuture<List<Document>> startPages(String site, int count) {
    return fixture.start(
        FetcherFixture.visit(
            IntStream.range(0, count)
                .mapToObj(page -> source("http://" + site + "/" + page))
                .toArray(VisitSource[]::new)));
  }

  /** The kernel drops the packets of a connection for which the backlog has no room. */
  private int portWithFullBacklog() throws IOException {
    ServerSocket server = fixture.own(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 10; i++) {
                fixture.own(new Socket()).connect(server.getLocalSocketAddress(), 300);
              }
            })
        .isInstanceOf(SocketTimeoutException.class);
    return server.getLocalPort();
  }

  private static String host(String head) {
    return head.replaceFirst("(?is).*\\nHost: (\\S+).*", "$1");
  }
}
