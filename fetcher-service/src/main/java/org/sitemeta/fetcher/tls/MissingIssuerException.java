package org.sitemeta.fetcher.tls;

import java.security.cert.CertificateException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/** A chain leads to no trusted root, and names a URL for its next certificate. */
public final class MissingIssuerException extends CertificateException {
  private final transient WebUrl url;

  MissingIssuerException(WebUrl url, CertificateException cause) {
    super(cause.getMessage(), cause);
    this.url = url;
  }

  /** Returns the URL to download the issuer from, if that is why the handshake failed. */
  public static @Nullable WebUrl urlIn(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof MissingIssuerException missing) {
        return missing.url;
      }
    }
    return null;
  }
}
