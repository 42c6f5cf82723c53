package org.sitemeta.fetcher.tls;

import java.net.Socket;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * The JDK's verification, with two things that browsers add: downloaded intermediate certificates,
 * and names with an underscore.
 */
final class ServerTrustManager extends X509ExtendedTrustManager {
  private static final int MAX_CHAIN_LENGTH = 8;

  private final X509ExtendedTrustManager jdk;
  private final IssuerCache issuers;

  ServerTrustManager(X509ExtendedTrustManager jdk, IssuerCache issuers) {
    this.jdk = jdk;
    this.issuers = issuers;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    if (UnderscoreNames.hasUnderscore(engine.getPeerHost())) {
      UnderscoreNames.verify(engine.getPeerHost(), chain[0]);
    }
    try {
      jdk.checkServerTrusted(chain, authType, engine);
    } catch (CertificateException e) {
      checkCompleted(List.of(chain), authType, engine, e);
    }
  }

  /** Adds one issuer at a time to the server's own certificate, until the chain is trusted. */
  private void checkCompleted(
      List<X509Certificate> sent, String authType, SSLEngine engine, CertificateException first)
      throws CertificateException {
    List<X509Certificate> chain = new ArrayList<>(sent.subList(0, 1));
    List<X509Certificate> known = new ArrayList<>(sent);
    CertificateException fault = first;
    while (isIncomplete(fault) && chain.size() < MAX_CHAIN_LENGTH) {
      X509Certificate last = chain.get(chain.size() - 1);
      WebUrl url = IssuerCache.issuerUrl(last);
      List<X509Certificate> downloaded = url == null ? null : issuers.get(url);
      known.addAll(downloaded == null ? List.of() : downloaded);
      X509Certificate issuer = issuerOf(last, known);
      if (issuer == null && url != null && downloaded == null) {
        throw new MissingIssuerException(url, fault);
      }
      if (issuer == null || chain.contains(issuer)) {
        break;
      }
      chain.add(issuer);
      try {
        jdk.checkServerTrusted(chain.toArray(X509Certificate[]::new), authType, engine);
        return;
      } catch (CertificateException e) {
        fault = e;
      }
    }
    throw fault;
  }

  private static boolean isIncomplete(CertificateException fault) {
    return fault.getCause() instanceof CertPathBuilderException;
  }

  /** A self-signed certificate leads no further, and would hide its cross-signed form. */
  private static @Nullable X509Certificate issuerOf(
      X509Certificate certificate, List<X509Certificate> candidates) {
    return candidates.stream()
        .filter(each -> each.getSubjectX500Principal().equals(certificate.getIssuerX500Principal()))
        .filter(each -> !each.getSubjectX500Principal().equals(each.getIssuerX500Principal()))
        .findFirst()
        .orElse(null);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return jdk.getAcceptedIssuers();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw unsupported();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    throw unsupported();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw unsupported();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    throw unsupported();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    throw unsupported();
  }

  private static CertificateException unsupported() {
    return new CertificateException("only the server of an SSLEngine is verified");
  }
}
