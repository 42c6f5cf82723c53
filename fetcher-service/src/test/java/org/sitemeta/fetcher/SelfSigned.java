package org.sitemeta.fetcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.sitemeta.embedded.Folders;
import org.sitemeta.testing.Program;

/** A certificate for {@code secure.test} and {@code www.only-www.test}, made once by keytool. */
public final class SelfSigned {
  private static final String PASSWORD = "for-tests";
  private static final KeyStore STORE = generate();

  private SelfSigned() {}

  public static ServerSocketFactory sockets() throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(STORE, PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context.getServerSocketFactory();
  }

  /** Writes it as PEM, and returns the file's name. */
  public static String pem(Path folder) throws GeneralSecurityException, IOException {
    String text = Base64.getMimeEncoder().encodeToString(STORE.getCertificate("site").getEncoded());
    String pem = "-----BEGIN CERTIFICATE-----\n" + text + "\n-----END CERTIFICATE-----\n";
    return Files.writeString(folder.resolve("trusted.pem"), pem).toString();
  }

  private static KeyStore generate() {
    try {
      Path file = Files.createTempDirectory("sitemeta-test").resolve("site.p12");
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
      command.addAll(
          List.of("-genkeypair", "-alias", "site", "-keyalg", "EC", "-dname", "CN=site"));
      command.addAll(List.of("-ext", "san=dns:secure.test,dns:www.only-www.test"));
      command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
      try (Program keytool = new Program(new ProcessBuilder(command))) {
        assertThat(keytool.awaitExit()).as("%s", keytool).isZero();
      }
      KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      Folders.delete(file.getParent());
      return store;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
