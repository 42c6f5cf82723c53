package org.sitemeta.fetcher.tls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.TestCertificate;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** Against OpenSSL, since the JDK's own server refuses a hello with such a name. */
class UnderscoreNamesIT {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "my_shop.host.test, *.host.test, true, fetched",
    "my_shop.host.test, MY_SHOP.host.test, true, fetched",
    "www.my_shop.test, *.my_shop.test, true, fetched",
    "my_shop.host.test, other.host.test, true, is not for my_shop",
    "my_shop.a.host.test, *.host.test, true, is not for my_shop",
    "my_shop.test, *.test, true, is not for my_shop",
    "my_shop.test, my_shop.test, false, unable to find valid certification path"
  })
  void aHostWithAnUnderscoreIsVerifiedLikeAnyOther(
      String host, String name, boolean trusted, String expected) throws IOException {
    TestCertificate root = TestCertificate.root("root");
    TestCertificate server = (trusted ? root : TestCertificate.root("other")).server(null, name);
    Path file = Files.writeString(folder.resolve("server.pem"), server.pem() + server.keyPem());
    int port = Ports.free();
    List<String> command =
        List.of(
            Outside.program("openssl").toString(),
            "s_server",
            "-www",
            "-accept",
            "127.0.0.1:" + port,
            "-cert",
            file.toString());
    fixture.own(new Program(new ProcessBuilder(command))).awaitOutput("ACCEPT");
    fixture.connectTo("*:443", port).set("fetch.trust-store", root.write(folder));
    Fetch fetch = fixture.get("https://" + host + "/").getFetch();

    assertThat(fetch.getResult() + " " + fetch.getMessage()).contains(expected);
  }
}
