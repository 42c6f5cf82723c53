package org.sitemeta.fetcher.tls;

import java.util.Locale;
import org.slf4j.LoggerFactory;

/** What does the handshake and the encryption. */
public enum TlsProvider {
  NATIVE,
  JDK;

  /**
   * Returns the provider for {@code auto}, {@code native} or {@code jdk}.
   *
   * @throws IllegalArgumentException if it must be the native one, and that cannot be loaded
   */
  public static TlsProvider choose(String choice) {
    if (!choice.equals("auto") && valueOf(choice.toUpperCase(Locale.ROOT)) == JDK) {
      return JDK;
    }
    String failure = NativeTls.loadFailure();
    if (failure == null) {
      return NATIVE;
    }
    if (!choice.equals("auto")) {
      throw new IllegalArgumentException(failure);
    }
    LoggerFactory.getLogger(TlsProvider.class)
        .warn("using the JDK's TLS, which takes more CPU. {}", failure);
    return JDK;
  }
}
