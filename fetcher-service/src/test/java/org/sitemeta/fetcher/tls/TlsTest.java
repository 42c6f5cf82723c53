package org.sitemeta.fetcher.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.TestCertificate;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

@ParameterizedClass
@ValueSource(strings = {"native", "jdk"})
class TlsTest {
  private static final String ISSUER_URL = "http://ca.test/issuer";
  private static final TestCertificate ROOT = TestCertificate.root("root");
  private static final TestCertificate ISSUER = ROOT.authority("issuer", null);

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Parameter private String provider;

  @BeforeEach
  void trustTheRoot(@TempDir Path folder) throws Exception {
    fixture.set("fetch.trust-store", ROOT.write(folder)).set("fetch.tls", provider);
  }

  @Test
  void aCertificateFromAnUnknownAuthorityIsRefused() throws Exception {
    serve(TestCertificate.root("other").server(null, "shop.test"));
    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("failed tls");
  }

  @ParameterizedTest
  @CsvSource({"shop.test, fetched", "other.test, failed tls"})
  void theNameMustMatch(String name, String expected) throws Exception {
    serve(ROOT.server(null, name));
    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo(expected);
  }

  @Test
  void anExpiredCertificateIsRefused() throws Exception {
    serve(ROOT.expiredServer("shop.test"));
    Fetch fetch = fixture.get("https://shop.test/").getFetch();

    assertThat(outcome(fetch)).isEqualTo("failed tls");
    assertThat(fetch.getMessage()).contains("NotAfter");
  }

  @Test
  void aServersCertificateCannotIssueAnother() throws Exception {
    TestCertificate other = ROOT.server(null, "other.test");
    fixture.web.serve("ca.test/issuer", "text/plain", other.pem());
    serve(other.server(ISSUER_URL, "shop.test"));

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("failed tls");
  }

  @Test
  void aSessionWithOneHostVouchesForNoOtherAtItsAddress() throws Exception {
    serve(ROOT.server(null, "shop.test"));

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("fetched");
    assertThat(outcome(fixture.get("https://shop.test/again"))).isEqualTo("fetched");
    assertThat(outcome(fixture.get("https://other.test/"))).isEqualTo("failed tls");
  }

  @ParameterizedTest
  @CsvSource({"shop.test, fetched", "other.test, failed tls"})
  void aServerWhoseOnlyCipherBoringSslLacksIsVerifiedAndRead(String name, String expected)
      throws Exception {
    var layers = ROOT.server(null, name).context().getSocketFactory();
    ServerSocket server = listen();
    Thread serving =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                try (var tls = (SSLSocket) layers.createSocket(server.accept(), null, true)) {
                  tls.setEnabledCipherSuites(
                      new String[] {"TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA384"});
                  if (tls.getInputStream().read(new byte[4_096]) > 0) {
                    tls.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n# a".getBytes(ISO_8859_1));
                  }
                } catch (IOException refusedHandshake) {
                  // The fetcher's result is what counts.
                }
              }
            });
    serving.start();

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.test", "my_shop.test"})
  void theHelloNamesTheHostAndOffersOnlyHttp(String host) throws Exception {
    ServerSocket server = listen();
    var unused =
        fixture.start(FetcherFixture.visit(FetcherFixture.source("https://" + host + "/")));
    try (Socket socket = server.accept()) {
      InputStream in = socket.getInputStream();
      byte[] head = in.readNBytes(5);
      byte[] hello = in.readNBytes(((head[3] & 0xff) << 8) | (head[4] & 0xff));

      assertThat(new String(hello, ISO_8859_1)).contains(host, "\0\t\bhttp/1.1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DER", "PEM", "PKCS7"})
  void aMissingIntermediateIsDownloadedOnceForAllSites(String form) throws Exception {
    byte[] file =
        switch (form) {
          case "DER" -> ISSUER.parsed().getEncoded();
          case "PEM" -> ISSUER.pem().getBytes(ISO_8859_1);
          default ->
              CertificateFactory.getInstance("X.509")
                  .generateCertPath(List.of(ISSUER.parsed()))
                  .getEncoded(form);
        };
    fixture.web.serve("ca.test/issuer", "application/pkix-cert", file);
    serve(ISSUER.server(ISSUER_URL, "a.test", "b.test"));

    assertThat(outcome(fixture.get("https://a.test/"))).isEqualTo("fetched");
    assertThat(outcome(fixture.get("https://b.test/"))).isEqualTo("fetched");
    assertThat(outcome(fixture.get("https://wrong-name.test/"))).isEqualTo("failed tls");
    assertThat(fixture.asked()).containsExactly("ca.test/issuer");
  }

  @Test
  void twoMissingIntermediatesAreFoundEvenBehindARedirect() throws Exception {
    TestCertificate lower = ISSUER.authority("lower", ISSUER_URL);
    fixture.web.serve("ca.test/issuer", "text/plain", ISSUER.pem());
    fixture.web.redirect("ca.test/old", "/lower").serve("ca.test/lower", "text/plain", lower.pem());
    serve(lower.server("http://ca.test/old", "shop.test"));

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("fetched");
  }

  @Test
  void aCrossSignedRootIsFoundBehindItsSelfSignedFormInOneFile() throws Exception {
    TestCertificate newRoot = TestCertificate.root("new root");
    TestCertificate lower = newRoot.authority("lower", ISSUER_URL);
    fixture.web.serve(
        "ca.test/issuer", "text/plain", newRoot.pem() + ROOT.crossSign(newRoot).pem());
    serve(lower.server(null, "shop.test"), lower);

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("fetched");
  }

  @ParameterizedTest
  @CsvSource({"true, fetched", "false, failed tls"})
  void anUnknownRootThatTheServerSendsCountsOnlyIfATrustedOneSignedItsKey(
      boolean sameKey, String expected) throws Exception {
    TestCertificate newRoot = TestCertificate.root("new root");
    TestCertificate lower = newRoot.authority("lower", ISSUER_URL);
    TestCertificate signed = ROOT.crossSign(sameKey ? newRoot : TestCertificate.root("new root"));
    fixture.web.serve("ca.test/issuer", "text/plain", signed.pem());
    serve(lower.server(null, "shop.test"), lower, newRoot);

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo(expected);
  }

  @Test
  void aDownloadedCertificateIsNotTrustedForItself() throws Exception {
    TestCertificate impostor = TestCertificate.root("issuer");
    fixture.web.serve("ca.test/issuer", "text/plain", impostor.pem());
    serve(impostor.server(ISSUER_URL, "shop.test"));

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("failed tls");
  }

  @Test
  void norIsAGenuineOneThatDidNotSignTheServers() throws Exception {
    fixture.web.serve("ca.test/issuer", "text/plain", ISSUER.pem());
    serve(TestCertificate.root("issuer").server(ISSUER_URL, "shop.test"));

    assertThat(outcome(fixture.get("https://shop.test/"))).isEqualTo("failed tls");
  }

  @Test
  void theIssuersUrlPassesTheAddressGuard() throws Exception {
    serve(ISSUER.server("http://inner.test:" + fixture.web.port() + "/issuer", "shop.test"));
    Fetch fetch = fixture.get("https://shop.test/").getFetch();

    assertThat(outcome(fetch)).isEqualTo("failed tls");
    assertThat(fetch.getMessage()).contains("issuer is unknown", "not public");
    assertThat(fixture.asked()).isEmpty();
  }

  @Test
  void aBadCertificateBehindARedirectIsTheCauseOfRobotsUnavailable() throws Exception {
    fixture.web.serve("ca.test/issuer", "text/html", "<p>Not a certificate");
    fixture.web.redirect("shop.test/robots.txt", "https://shop.test/robots.txt");
    serve(ISSUER.server(ISSUER_URL, "shop.test"));
    Fetch fetch = fixture.get("shop.test/").getFetch();

    assertThat(outcome(fetch)).isEqualTo("failed robots-unavailable");
    assertThat(fetch.getMessage()).startsWith("[tls] ").contains("it is no certificate");
  }

  @Test
  void closeNotifyEndsABodyThatHasNoLengthThoughTheSocketStaysOpen() throws Exception {
    var layers = ROOT.server(null, "shop.test").context().getSocketFactory();
    ServerSocket server = listen();
    var visit = fixture.start(FetcherFixture.visit(FetcherFixture.source("https://shop.test/")));
    String body = "# text\n".repeat(20_000);
    for (int request = 0; request < 2; request++) {
      SSLSocket tls = (SSLSocket) layers.createSocket(fixture.own(server.accept()), null, false);
      assertThat(tls.getInputStream().read(new byte[4_096])).isPositive();
      tls.getOutputStream().write(("HTTP/1.1 200 OK\r\n\r\n" + body).getBytes(ISO_8859_1));
      tls.shutdownOutput();
    }
    Document document = visit.join().get(0);

    assertThat(FetcherFixture.text(document)).isEqualTo(body);
  }

  private ServerSocket listen() throws Exception {
    ServerSocket server = fixture.own(new ServerSocket(0, 8, InetAddress.getLoopbackAddress()));
    server.setSoTimeout(20_000);
    fixture.connectTo("*:443", server.getLocalPort());
    return server;
  }

  private void serve(TestCertificate certificate, TestCertificate... issuers) throws Exception {
    RawServer server =
        new RawServer(
            certificate.context(issuers).getServerSocketFactory(),
            call -> call.answer(200, "", "text"));
    fixture.connectTo("*:443", fixture.own(server).port());
  }
}
