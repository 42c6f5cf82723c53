package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.loop.ExpiringCache;
import org.sitemeta.fetcher.loop.IoLoop;

/**
 * Spares a {@link ConnectTo} destination that is closed or plain an attempt at HTTPS for each of
 * the thousands of sites behind it. One attempt finds out, and its verdict holds for a moment.
 */
final class TlsProbes {
  private static final Duration KEEP_NO = Duration.ofSeconds(1);
  private static final Duration KEEP_YES = Duration.ofMinutes(1);
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final IoLoop loop;
  private final ExpiringCache<Endpoint, CompletableFuture<Optional<String>>> verdicts =
      new ExpiringCache<>(1_000);

  TlsProbes(IoLoop loop) {
    this.loop = loop;
  }

  CompletableFuture<Channel> open(
      WebUrl url, Endpoint endpoint, Supplier<CompletableFuture<Channel>> dial) {
    CompletableFuture<Optional<String>> known = verdicts.get(endpoint);
    if (known != null) {
      return known.thenCompose(
          reason -> reason.isEmpty() ? dial.get() : failedFuture(failure(url, reason.get())));
    }
    CompletableFuture<Optional<String>> verdict = new CompletableFuture<>();
    verdicts.put(endpoint, verdict, KEEP_YES);
    // One site's handshake may hang, and must not hold up the others.
    IoLoop.Alarm alarm = loop.after(PATIENCE.toNanos(), () -> verdict.complete(Optional.empty()));
    return dial.get()
        .whenComplete(
            (channel, fault) -> {
              alarm.cancel();
              Optional<String> reason = hopeless(fault);
              if (reason.isPresent()) {
                verdicts.put(endpoint, completedFuture(reason), KEEP_NO);
              }
              verdict.complete(reason);
            });
  }

  private static Optional<String> hopeless(@Nullable Throwable fault) {
    return fault instanceof FetchFailure failure
            && (failure.reason().equals("connect")
                || failure.getMessage().endsWith(ConnectAttempt.NOT_TLS))
        ? Optional.of(failure.reason())
        : Optional.empty();
  }

  private static FetchFailure failure(WebUrl url, String reason) {
    String words = reason.equals("tls") ? ConnectAttempt.NOT_TLS : "nothing listens there";
    return FetchFailure.unreached(reason, "cannot connect to " + url.origin() + ": " + words);
  }
}
