package org.sitemeta.fetcher.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.eventloop.ExpiringCache;

/**
 * Downloaded intermediate certificates, by URL. They are not trusted: each only links a chain,
 * which is then verified as if the server had sent it. Any thread may call.
 */
public final class IssuerCache {
  private static final Duration TTL = Duration.ofDays(1);
  private static final String AUTHORITY_INFORMATION_ACCESS = "1.3.6.1.5.5.7.1.1";

  /** The identifier id-ad-caIssuers, then the tag of a URI (RFC 5280, section 4.2.2.1). */
  private static final String CA_ISSUERS_URI =
      new String(HexFormat.of().parseHex("06082b0601050507300286"), ISO_8859_1);

  private final ExpiringCache<WebUrl, List<X509Certificate>> issuers = new ExpiringCache<>(2 << 20);

  IssuerCache() {}

  /** Takes a certificate in DER or PEM, or several in PKCS #7. */
  public void put(WebUrl url, byte[] file) throws CertificateException {
    List<X509Certificate> found =
        CertificateFactory.getInstance("X.509")
            .generateCertificates(new ByteArrayInputStream(file))
            .stream()
            .map(X509Certificate.class::cast)
            .toList();
    if (found.isEmpty()) {
      throw new CertificateException("the file is empty");
    }
    issuers.put(url, found, file.length + url.resource().length(), TTL);
  }

  @Nullable List<X509Certificate> get(WebUrl url) {
    return issuers.get(url);
  }

  /** Returns the first http or https URL that the certificate gives for its issuer. */
  static @Nullable WebUrl issuerUrl(X509Certificate certificate) {
    byte[] extension = certificate.getExtensionValue(AUTHORITY_INFORMATION_ACCESS);
    String der = extension == null ? "" : new String(extension, ISO_8859_1);
    for (int at = der.indexOf(CA_ISSUERS_URI); at >= 0; at = der.indexOf(CA_ISSUERS_URI, at + 1)) {
      int lengthAt = at + CA_ISSUERS_URI.length();
      // From 128 to 255, a length follows the byte 0x81.
      lengthAt += der.startsWith("\u0081", lengthAt) ? 1 : 0;
      int end = lengthAt < der.length() ? lengthAt + 1 + der.charAt(lengthAt) : Integer.MAX_VALUE;
      WebUrl url = end <= der.length() ? WebUrl.find(der.substring(lengthAt + 1, end)) : null;
      if (url != null) {
        return url;
      }
    }
    return null;
  }
}
