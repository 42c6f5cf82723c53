package org.sitemeta.system.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for 127.0.0.1, and its key. */
final class Identity {
  private static final String PASSWORD = "changeit";

  private final KeyStore store;

  Identity(Path folder) throws IOException, GeneralSecurityException {
    Path file = folder.resolve("identity.p12");
    String options =
        "-genkeypair -alias own -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -storepass ";
    Tools.output(
        Tools.jdk("keytool", List.of((options + PASSWORD).split(" ", -1)), "-keystore", file));
    store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  String certificate() throws GeneralSecurityException {
    return pem("CERTIFICATE", store.getCertificate("own").getEncoded());
  }

  String key() throws GeneralSecurityException {
    return pem("PRIVATE KEY", store.getKey("own", PASSWORD.toCharArray()).getEncoded());
  }

  SSLContext server() throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  static String pem(String kind, byte[] bytes) {
    String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n";
  }
}
