package org.sitemeta.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where a schema registry is, and how to be let in. A wrong argument is refused with an {@code
 * IllegalArgumentException} that does not repeat it, since it may be a secret.
 */
public final class RegistryAccess {
  private final String url;
  private final @Nullable String authorization;
  private final @Nullable SSLContext tls;

  private RegistryAccess(String url, @Nullable String authorization, @Nullable SSLContext tls) {
    this.url = url;
    this.authorization = authorization;
    this.tls = tls;
  }

  public static RegistryAccess at(String url) {
    if (!isPlainWebUrl(url)) {
      throw new IllegalArgumentException("expected one http or https URL, with no user or query");
    }
    return new RegistryAccess(url.replaceFirst("/+$", ""), null, null);
  }

  /** Takes the user and the password, joined by a colon. */
  public RegistryAccess withUserInfo(String userInfo) {
    String encoded = Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
    return new RegistryAccess(url, "Basic " + encoded, tls);
  }

  public RegistryAccess withToken(String token) {
    if (!token.matches("[!-~]+")) {
      throw new IllegalArgumentException("expected printable ASCII with no spaces");
    }
    return new RegistryAccess(url, "Bearer " + token, tls);
  }

  /** Trusts these PEM certificates in place of the JVM's roots. */
  public RegistryAccess trusting(String pem) {
    try {
      KeyStore roots = KeyStore.getInstance(KeyStore.getDefaultType());
      roots.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)))) {
        roots.setCertificateEntry("root" + roots.size(), certificate);
      }
      if (roots.size() == 0) {
        throw new CertificateException("there is none");
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(roots);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return new RegistryAccess(url, authorization, context);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException("expected certificates as PEM text", e);
    }
  }

  HttpClient newClient() {
    HttpClient.Builder client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    return (tls == null ? client : client.sslContext(tls)).build();
  }

  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path));
    return authorization == null ? request : request.header("Authorization", authorization);
  }

  @Override
  public String toString() {
    return "the schema registry at " + url;
  }

  private static boolean isPlainWebUrl(String url) {
    try {
      return url.matches("https?://[^@?#,]+") && new URI(url).getHost() != null;
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
