package org.sitemeta.fetcher.tls;

import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolConfig.Protocol;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectedListenerFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectorFailureBehavior;
import io.netty.handler.ssl.OpenSsl;
import io.netty.handler.ssl.OpenSslContextOption;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** BoringSSL, which does the handshake and the encryption. The JDK still verifies certificates. */
final class NativeTls {
  /** The JDK's curves. A post-quantum key would cost each handshake more, to hide public pages. */
  private static final String[] GROUPS = {"x25519", "secp256r1", "secp384r1", "secp521r1"};

  private NativeTls() {}

  /** Loads the library, and returns null, or else why it cannot be loaded. */
  static @Nullable String loadFailure() {
    return OpenSsl.isAvailable()
        ? null
        : "BoringSSL cannot be loaded. It is unpacked into %s, which must allow writing and executing: %s"
            .formatted(
                System.getProperty("io.netty.native.workdir", System.getProperty("java.io.tmpdir")),
                rootCause(OpenSsl.unavailabilityCause()));
  }

  private static Throwable rootCause(Throwable fault) {
    return fault.getCause() == null ? fault : rootCause(fault.getCause());
  }

  /**
   * Returns a context that the caller must release.
   *
   * @param allowed the JDK's protocols and ciphers, so that its security policy holds here too
   */
  static SslContext context(ServerTrustManager trust, SSLParameters allowed, int sessions)
      throws SSLException {
    return SslContextBuilder.forClient()
        .sslProvider(SslProvider.OPENSSL_REFCNT)
        .trustManager(trust)
        .endpointIdentificationAlgorithm("HTTPS")
        .protocols(allowed.getProtocols())
        .ciphers(
            Stream.of(allowed.getCipherSuites()).filter(OpenSsl::isCipherSuiteAvailable).toList())
        .option(OpenSslContextOption.GROUPS, GROUPS)
        .applicationProtocolConfig(
            new ApplicationProtocolConfig(
                Protocol.ALPN,
                SelectorFailureBehavior.NO_ADVERTISE,
                SelectedListenerFailureBehavior.ACCEPT,
                TlsClient.HTTP_1_1))
        .sessionCacheSize(sessions)
        .build();
  }
}
