package org.sitemeta.fetcher.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.StandardConstants;

/** The JDK neither sends nor matches a host name with an underscore. DNS and browsers take them. */
final class UnderscoreNames {
  private static final Integer DNS_NAME = 2;

  private UnderscoreNames() {}

  static boolean hasUnderscore(String host) {
    return host.contains("_");
  }

  static SNIServerName serverName(String host) {
    return new SNIServerName(StandardConstants.SNI_HOST_NAME, host.getBytes(US_ASCII)) {};
  }

  /** Requires the host's own name, or a wildcard for its whole first label (RFC 9525, 6.3). */
  static void verify(String host, X509Certificate certificate) throws CertificateException {
    String parent = host.substring(host.indexOf('.') + 1);
    String wildcard = parent.contains(".") ? "*." + parent : host;
    Collection<List<?>> names = certificate.getSubjectAlternativeNames();
    for (List<?> entry : names == null ? List.<List<?>>of() : names) {
      if (DNS_NAME.equals(entry.get(0))
          && entry.get(1) instanceof String name
          && (name.equalsIgnoreCase(host) || name.equalsIgnoreCase(wildcard))) {
        return;
      }
    }
    throw new CertificateException("the certificate is not for " + host);
  }
}
