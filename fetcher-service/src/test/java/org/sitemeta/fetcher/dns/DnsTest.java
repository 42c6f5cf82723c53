package org.sitemeta.fetcher.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;
import static org.sitemeta.fetcher.FetcherFixture.visit;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sitemeta.common.content.Causes;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.dns.StubDnsServer.Reply;
import org.sitemeta.schemas.Fetch;

class DnsTest {
  private static final String REACHED = "absent http-404";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @ParameterizedTest
  @EnumSource(names = {"NXDOMAIN", "EMPTY"})
  void addressesAndTheirAbsenceAreCached(Reply none) throws IOException {
    StubDnsServer server =
        use((name, ipv4, tries) -> name.equals("good.test") ? Reply.ADDRESS : none);
    for (int i = 0; i < 2; i++) {
      assertThat(outcome(get("good.test"))).isEqualTo(REACHED);
      assertThat(get("unknown.test").getMessage())
          .isEqualTo("[no-address] DNS has no address for unknown.test");
    }
    assertThat(server.asked("good.test")).isOne();
    assertThat(server.asked("unknown.test")).isOne();
  }

  @ParameterizedTest
  @EnumSource(names = {"REFUSED", "SERVFAIL", "SILENCE"})
  void aTemporaryFailureIsRetried(Reply failure) throws IOException {
    fixture.set("fetch.dns-timeout", "3s");
    use((name, ipv4, tries) -> !ipv4 ? Reply.EMPTY : tries == 1 ? failure : Reply.ADDRESS);

    assertThat(outcome(get("shop.test"))).isEqualTo(REACHED);
  }

  @ParameterizedTest
  @CsvSource({"REFUSED, dns-refused", "SERVFAIL, dns-error", "SILENCE, dns-timeout"})
  void oneThatLastsIsNamedAndNotCached(Reply failure, String cause) throws IOException {
    AtomicReference<Reply> reply = new AtomicReference<>(failure);
    fixture.set("fetch.dns-timeout", failure == Reply.REFUSED ? "600ms" : "1500ms");
    use((name, ipv4, tries) -> ipv4 ? reply.get() : Reply.EMPTY);
    Fetch fetch = get("shop.test");

    assertThat(outcome(fetch)).isEqualTo("failed dns");
    assertThat(Causes.find(fetch.getMessage())).isEqualTo(cause);
    reply.set(Reply.ADDRESS);
    assertThat(outcome(get("shop.test"))).isEqualTo(REACHED);
  }

  @Test
  void aSiteWhoseWwwCannotBeLookedUpIsNotSaidToHaveNoAddress() throws IOException {
    fixture.set("fetch.dns-timeout", "600ms");
    use((name, ipv4, tries) -> name.startsWith("www.") ? Reply.SERVFAIL : Reply.NXDOMAIN);

    assertThat(fixture.get("shop.test:" + fixture.web.port() + "/").getFetch().getCause())
        .isEqualTo("dns-error");
  }

  @Test
  void fiftyLookUpsThatHangDelayNoOthers() throws IOException {
    fixture.set("fetch.dns-timeout", "10m");
    StubDnsServer server =
        use((name, ipv4, tries) -> name.startsWith("hang") ? Reply.SILENCE : Reply.ADDRESS);
    var hanging =
        IntStream.range(0, 50)
            .mapToObj(i -> fixture.start(visit(source(url("hang" + i + ".test")))))
            .toList();
    await().until(() -> server.asked("hang49.test") == 1);

    assertThat(outcome(get("good.test"))).isEqualTo(REACHED);
    assertThat(hanging).noneMatch(CompletableFuture::isDone);
  }

  @Test
  void queriesBeyondTheLimitWaitAndTheWaitDoesNotTimeThemOut() throws IOException {
    StubDnsServer server =
        fixture.own(new StubDnsServer(Duration.ofMillis(50), StubDnsServer::ipv4Only));
    // Forty rounds of 50 ms are longer than the time-out.
    Resolver resolver = resolver(Duration.ofMillis(1_500), 4, server);
    var answers = IntStream.range(0, 80).mapToObj(i -> resolver.resolve(i + ".test")).toList();

    await().until(resolver::hasBacklog);
    assertThat(answers).allSatisfy(answer -> assertThat(answer.join()).hasSize(1));
    assertThat(server.maxOpen()).isBetween(2, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "ADDRESS, ADDRESS, 127.0.0.1 0:0:0:0:0:0:0:1",
    "ADDRESS, SILENCE, 127.0.0.1",
    "ADDRESS, NXDOMAIN, 127.0.0.1",
    "EMPTY, ADDRESS, 0:0:0:0:0:0:0:1",
    "SERVFAIL, ADDRESS, 0:0:0:0:0:0:0:1"
  })
  void eitherFamilyIsEnough(Reply toIpv4, Reply toIpv6, String expected) throws IOException {
    StubDnsServer server = use((name, ipv4, tries) -> ipv4 ? toIpv4 : toIpv6);

    assertThat(resolver(Duration.ofSeconds(1), 8, server).resolve("shop.test").join())
        .map(InetAddress::getHostAddress)
        .containsExactly(expected.split(" "));
  }

  @Test
  void anAliasThatTheServerDidNotFollowIsFollowed() throws IOException {
    use((name, ipv4, tries) -> name.equals("target.test") ? Reply.ADDRESS : Reply.ALIAS);
    assertThat(outcome(get("shop.test"))).isEqualTo(REACHED);
  }

  @Test
  void aliasesInACircleEnd() throws IOException {
    use((name, ipv4, tries) -> Reply.ALIAS);
    assertThat(outcome(get("shop.test"))).isEqualTo("failed dns");
  }

  @Test
  void aServerThatFailsIsPassedOverFromThenOn() throws IOException {
    StubDnsServer broken = use((name, ipv4, tries) -> Reply.SERVFAIL);
    Resolver resolver = resolver(Duration.ofSeconds(5), 8, broken, use(StubDnsServer::ipv4Only));

    assertThat(resolver.resolve("first.test").join()).hasSize(1);
    assertThat(resolver.resolve("second.test").join()).hasSize(1);
    assertThat(broken.asked("second.test")).isZero();
  }

  private StubDnsServer use(StubDnsServer.Script script) throws IOException {
    StubDnsServer server = fixture.own(new StubDnsServer(Duration.ZERO, script));
    fixture.resolver(null).set("fetch.dns-servers", "127.0.0.1:" + server.address().getPort());
    fixture.set("fetch.allowed-ranges", "127.0.0.1");
    return server;
  }

  private Resolver resolver(Duration timeout, int maxQueries, StubDnsServer... servers) {
    var addresses = Stream.of(servers).map(StubDnsServer::address).toList();
    return fixture.own(new DnsResolver(addresses, timeout, maxQueries));
  }

  private Fetch get(String host) {
    return fixture.get(url(host)).getFetch();
  }

  private String url(String host) {
    return "http://" + host + ":" + fixture.web.port() + "/";
  }
}
