package org.sitemeta.fetcher.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;
import static org.sitemeta.fetcher.FetcherFixture.visit;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** A real dnsmasq on loopback, which forwards to a server of the test's own that takes 100 ms. */
class DnsmasqIT {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void noneOfTwoThousandSitesIsLostAtItsDefaultLimit() throws IOException {
    startDnsmasq();
    assertAllAreFetched(2_000);
  }

  @Test
  void noneIsLostWhenItRefusesMostOfWhatTheFetcherWouldSend() throws IOException {
    Program dnsmasq = startDnsmasq("--dns-forward-max=25");
    assertAllAreFetched(250);
    assertThat(dnsmasq.errors()).contains("Maximum number of concurrent DNS queries reached");
  }

  private void assertAllAreFetched(int sites) {
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.address-connections", "50");
    fixture.set("fetch.max-wait", "2m");
    var visits =
        IntStream.range(0, sites)
            .mapToObj(i -> "http://site" + i + ".test:" + fixture.web.port() + "/")
            .peek(url -> fixture.web.serve(url.replaceAll("^http://|:\\d+", ""), "text/plain", "a"))
            .map(url -> fixture.start(visit(source(url))))
            .toList();

    assertThat(visits).map(visit -> outcome(visit.join().get(0))).containsOnly("fetched");
  }

  private Program startDnsmasq(String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of(Outside.program("dnsmasq").toString()));
    StubDnsServer upstream =
        fixture.own(new StubDnsServer(Duration.ofMillis(100), StubDnsServer::ipv4Only));
    int port = Ports.free();
    command.addAll(List.of("--no-daemon", "--conf-file=/dev/null", "--no-resolv", "--no-hosts"));
    command.addAll(List.of("--bind-interfaces", "--listen-address=127.0.0.1", "--port=" + port));
    command.add("--server=127.0.0.1#" + upstream.address().getPort());
    command.addAll(List.of(options));
    Program dnsmasq = fixture.own(new Program(new ProcessBuilder(command)));
    dnsmasq.awaitOutput("using nameserver");
    fixture.resolver(null).set("fetch.dns-servers", "127.0.0.1:" + port);
    return dnsmasq;
  }
}
