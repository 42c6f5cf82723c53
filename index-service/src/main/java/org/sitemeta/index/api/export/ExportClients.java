package org.sitemeta.index.api.export;

import io.micronaut.context.annotation.Context;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;

/**
 * Bounds the memory that exports hold: only so many run at once, and a client that stops reading is
 * disconnected. Thread-safe.
 */
@Context
final class ExportClients {
  /** When all permits are taken, a client that has read nothing for this long loses its own. */
  private static final Duration EVICT_AFTER = Duration.ofSeconds(10);

  private static final long CHECK_MILLIS = 250;

  private final int maxClients;
  private final Duration timeout;
  private final Set<Permit> permits = new HashSet<>();

  ExportClients(Settings settings) {
    maxClients = settings.get(IndexConfig.EXPORT_MAX_CLIENTS);
    timeout = settings.get(IndexConfig.EXPORT_TIMEOUT);
  }

  /** Returns the permit for an export over this connection, or throws a 503. */
  synchronized Permit admit(Channel channel) {
    if (permits.size() >= maxClients) {
      permits.stream()
          .max(Comparator.comparing(Permit::idleTime))
          .filter(idlest -> idlest.idleTime().compareTo(EVICT_AFTER) >= 0)
          .orElseThrow(this::busy)
          .disconnect();
    }
    Permit permit = new Permit(channel);
    permits.add(permit);
    channel.closeFuture().addListener(permit.onClose);
    return permit;
  }

  private TransientFailureException busy() {
    return new TransientFailureException(
        "%d exports are running, which is all that %s allows. Try again shortly."
            .formatted(maxClients, IndexConfig.EXPORT_MAX_CLIENTS.variable()),
        null);
  }

  /** One running export. It ends with its file, with its connection, or by the timeout. */
  final class Permit {
    private final Channel channel;
    private final ChannelFutureListener onClose = closed -> release();
    private final Future<?> timer;
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private volatile boolean waiting;
    private volatile long waitingSince;

    private Permit(Channel channel) {
      this.channel = channel;
      timer =
          channel
              .eventLoop()
              .scheduleWithFixedDelay(
                  this::checkTimeout, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** The time that the server takes to make the next bytes is not the client's. */
    void serveClient() {
      waiting = false;
    }

    void awaitClient() {
      waitingSince = System.nanoTime();
      waiting = true;
    }

    void release() {
      synchronized (ExportClients.this) {
        if (permits.remove(this)) {
          timer.cancel(false);
          channel.closeFuture().removeListener(onClose);
        }
      }
      released.complete(true);
    }

    /** Runs the action once the permit is released, which it may be already. */
    void afterRelease(Runnable action) {
      var unused = released.thenRun(action);
    }

    private Duration idleTime() {
      return waiting ? Duration.ofNanos(System.nanoTime() - waitingSince) : Duration.ZERO;
    }

    private void checkTimeout() {
      if (idleTime().compareTo(timeout) >= 0) {
        disconnect();
      }
    }

    private void disconnect() {
      release();
      var unused = channel.close();
    }
  }
}
