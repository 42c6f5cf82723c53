package org.sitemeta.fetcher.tls;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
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
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/** Makes TLS handlers that verify the certificate and its name. Any thread may call. */
public final class TlsClient implements AutoCloseable {
  static final String HTTP_1_1 = "http/1.1";

  /** Enough for the visit that follows a site's links to resume the session of its first. */
  private static final int SESSIONS = 2_000;

  private final List<Certificate> trusted;
  private final ExecutorService handshakes =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), new DefaultThreadFactory("fetch-tls", true));
  private final IssuerCache issuers = new IssuerCache();
  private @Nullable ServerTrustManager trust;
  private @Nullable SSLContext jdkContext;
  private @Nullable SslContext nativeContext;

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

  /** Tells whether only the JDK's TLS can name this host to its server. */
  public static boolean needsJdk(WebUrl url) {
    return UnderscoreNames.hasUnderscore(url.host());
  }

  /** Returns a handler with no time-out of its own. */
  public SslHandler handler(WebUrl url, TlsProvider provider, ByteBufAllocator buffers) {
    String host = url.host().replace("[", "").replace("]", "");
    try {
      SslHandler handler =
          provider == TlsProvider.NATIVE
              ? nativeContext().newHandler(buffers, host, url.port(), handshakes)
              : new SslHandler(jdkEngine(host, url.port()), handshakes);
      handler.setHandshakeTimeoutMillis(0);
      return handler;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("TLS cannot be set up", e);
    }
  }

  private SSLEngine jdkEngine(String host, int port) throws GeneralSecurityException, IOException {
    SSLEngine engine = jdkContext().createSSLEngine(host, port);
    engine.setUseClientMode(true);
    SSLParameters parameters = engine.getSSLParameters();
    if (UnderscoreNames.hasUnderscore(host)) {
      // The trust manager then checks the name itself.
      parameters.setServerNames(List.of(UnderscoreNames.serverName(host)));
    } else {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    parameters.setApplicationProtocols(new String[] {HTTP_1_1});
    engine.setSSLParameters(parameters);
    return engine;
  }

  private synchronized SSLContext jdkContext() throws GeneralSecurityException, IOException {
    if (jdkContext == null) {
      SSLContext made = SSLContext.getInstance("TLS");
      made.init(new KeyManager[0], new TrustManager[] {trustManager()}, null);
      made.getClientSessionContext().setSessionCacheSize(SESSIONS);
      jdkContext = made;
    }
    return jdkContext;
  }

  private synchronized SslContext nativeContext() throws GeneralSecurityException, IOException {
    if (nativeContext == null) {
      SSLEngine model = jdkContext().createSSLEngine();
      model.setUseClientMode(true);
      nativeContext = NativeTls.context(trustManager(), model.getSSLParameters(), SESSIONS);
    }
    return nativeContext;
  }

  private ServerTrustManager trustManager() throws GeneralSecurityException, IOException {
    if (trust == null) {
      trust = new ServerTrustManager(trust(trusted.isEmpty() ? null : authorities()), issuers);
    }
    return trust;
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
  public synchronized void close() {
    handshakes.shutdownNow();
    ReferenceCountUtil.release(nativeContext);
    nativeContext = null;
  }
}
