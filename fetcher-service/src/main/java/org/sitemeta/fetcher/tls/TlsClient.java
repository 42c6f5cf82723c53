package org.sitemeta.fetcher.tls;

import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/** Makes TLS handlers that verify the certificate and its name. */
public final class TlsClient implements AutoCloseable {
  private static final int SESSIONS = 1_000;

  private final List<Certificate> trusted;
  private final ExecutorService handshakes =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), new DefaultThreadFactory("fetch-tls", true));
  private final IssuerCache issuers = new IssuerCache();
  private @Nullable SSLContext context;

  /** Trusts these authorities as well as the JDK's. */
  public TlsClient(List<Certificate> trusted) {
    this.trusted = trusted;
  }

  /** Reads a file of PEM certificates. */
  public static List<Certificate> readCertificates(String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      List<Certificate> found =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (found.isEmpty()) {
        throw new IllegalArgumentException("the file holds no PEM certificate");
      }
      return found;
    } catch (IOException | CertificateException e) {
      throw new IllegalArgumentException("cannot read PEM certificates from it: " + e, e);
    }
  }

  public IssuerCache issuers() {
    return issuers;
  }

  /** Returns a handler with no time-out of its own. */
  public SslHandler handler(WebUrl url) {
    String host = url.host().replace("[", "").replace("]", "");
    SSLEngine engine = context().createSSLEngine(host, url.port());
    engine.setUseClientMode(true);
    SSLParameters parameters = engine.getSSLParameters();
    if (host.contains("_")) {
      // The trust manager then checks the name itself.
      parameters.setServerNames(List.of(UnderscoreNames.serverName(host)));
    } else {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    parameters.setApplicationProtocols(new String[] {"http/1.1"});
    engine.setSSLParameters(parameters);
    SslHandler handler = new SslHandler(engine, handshakes);
    handler.setHandshakeTimeoutMillis(0);
    return handler;
  }

  private SSLContext context() {
    if (context == null) {
      try {
        SSLContext made = SSLContext.getInstance("TLS");
        X509ExtendedTrustManager jdk = trust(trusted.isEmpty() ? null : authorities());
        made.init(null, new TrustManager[] {new ServerTrustManager(jdk, issuers)}, null);
        made.getClientSessionContext().setSessionCacheSize(SESSIONS);
        context = made;
      } catch (GeneralSecurityException | IOException e) {
        throw new IllegalStateException("this JDK cannot speak TLS", e);
      }
    }
    return context;
  }

  private KeyStore authorities() throws GeneralSecurityException, IOException {
    List<Certificate> all = new ArrayList<>(trusted);
    all.addAll(List.of(trust(null).getAcceptedIssuers()));
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (int i = 0; i < all.size(); i++) {
      store.setCertificateEntry("authority" + i, all.get(i));
    }
    return store;
  }

  private static X509ExtendedTrustManager trust(@Nullable KeyStore store)
      throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
  }

  @Override
  public void close() {
    handshakes.shutdownNow();
  }
}
