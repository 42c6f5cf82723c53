package org.sitemeta.fetcher.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.TestCertificate;

class ProxyTest {
  private static final TestCertificate ROOT = TestCertificate.root("root");

  private static final String CREDENTIALS = "Basic bWU6cEBzcw==";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();
  private final String plain = "http://shop.test:" + fixture.web.port();

  @Test
  void plainRequestsGoToTheProxyWithTheWholeUrl() {
    RawServer proxy = proxy(RawServer.withoutRobots(call -> call.answer(200, "", "relayed")));
    fixture.set("fetch.allowed-ranges", "127.0.0.1");

    assertThat(FetcherFixture.text(fixture.get(plain + "/a"))).isEqualTo("relayed");
    assertThat(proxy.heads().get(1))
        .startsWith("GET " + plain + "/a HTTP/1.1")
        .contains(CREDENTIALS);
    assertThat(fixture.asked()).isEmpty();
  }

  @Test
  void httpsIsTunnelledToTheCheckedAddressAndTheSiteSeesNoPassword(@TempDir Path folder)
      throws Exception {
    RawServer site =
        fixture.own(
            new RawServer(
                ROOT.server(null, "secure.test").context().getServerSocketFactory(),
                RawServer.withoutRobots(call -> call.answer(200, "", "secret"))));
    RawServer proxy = proxy(call -> tunnel(call, site.port()));
    fixture.set("fetch.allowed-ranges", "127.0.0.1").set("fetch.trust-store", ROOT.write(folder));

    assertThat(FetcherFixture.text(fixture.get("https://secure.test:" + site.port() + "/a")))
        .isEqualTo("secret");
    assertThat(proxy.heads())
        .singleElement()
        .asString()
        .startsWith("CONNECT 127.0.0.1:" + site.port() + " ")
        .contains(CREDENTIALS);
    assertThat(site.heads()).noneMatch(head -> head.contains(CREDENTIALS));
  }

  @Test
  void theProxysOwnAddressIsExemptFromTheGuard() {
    proxy(call -> tunnel(call, fixture.web.port()));
    fixture.web.serve("shop.test/a", "text/plain", "a");

    assertThat(outcome(fixture.get("http://shop.test/a"))).isEqualTo("fetched");
  }

  @Test
  void theTargetsAddressIsNot() {
    RawServer proxy = proxy(call -> call.answer(200, "", ""));

    assertThat(outcome(fixture.get(plain + "/a"))).isEqualTo("failed address-refused");
    assertThat(proxy.connections()).isZero();
  }

  @Test
  void aProxyThatRefusesIsAFailureAndNoWithdrawal() {
    proxy(call -> call.answer(407, "", ""));
    fixture.set("fetch.allowed-ranges", "127.0.0.1");

    assertThat(outcome(fixture.get(plain + "/a"))).isEqualTo("failed proxy");
    assertThat(outcome(fixture.get("https://shop.test/a"))).isEqualTo("failed proxy");
  }

  @Test
  void soIsOneThatIsDown() {
    fixture.set("fetch.proxy", "http://127.0.0.1:" + Ports.free());
    assertThat(outcome(fixture.get("shop.test/"))).isEqualTo("failed proxy");
  }

  private RawServer proxy(RawServer.Script script) {
    RawServer proxy = fixture.own(new RawServer(script));
    fixture.set("fetch.proxy", "http://me:p%40ss@localhost:" + proxy.port());
    return proxy;
  }

  private static void tunnel(RawServer.Call call, int port) throws IOException {
    try (Socket site = new Socket(InetAddress.getLoopbackAddress(), port)) {
      call.write("HTTP/1.1 200 Connection established\r\n\r\n");
      new Thread(() -> copy(site, call.socket())).start();
      copy(call.socket(), site);
    }
  }

  private static long copy(Socket from, Socket to) {
    try {
      return from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      return -1;
    }
  }
}
