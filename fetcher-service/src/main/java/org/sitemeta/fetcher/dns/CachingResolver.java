package org.sitemeta.fetcher.dns;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Causes;
import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.fetcher.eventloop.IoLoop;

/**
 * Caches a resolver's answers, and brings them to the caller's loop. A temporary failure is not
 * cached, so the next visit asks again.
 */
public final class CachingResolver implements AutoCloseable {
  private static final int CAPACITY = 20_000;
  private static final Duration ADDRESS_TTL = Duration.ofMinutes(1);
  private static final Duration NO_ADDRESS_TTL = Duration.ofSeconds(30);

  private final IoLoop loop;
  private final Resolver resolver;
  private final Map<String, CompletableFuture<List<InetAddress>>> running = new HashMap<>();
  private final ExpiringCache<String, CompletableFuture<List<InetAddress>>> answers;

  public CachingResolver(IoLoop loop, Resolver resolver) {
    this(loop, resolver, new ExpiringCache<>(CAPACITY));
  }

  private CachingResolver(
      IoLoop loop,
      Resolver resolver,
      ExpiringCache<String, CompletableFuture<List<InetAddress>>> answers) {
    this.loop = loop;
    this.resolver = resolver;
    this.answers = answers;
  }

  /** Returns one for another loop, with the same resolver and cache. */
  public CachingResolver onLoop(IoLoop other) {
    return new CachingResolver(other, resolver, answers);
  }

  /** Returns at least one address, or fails with a {@link DnsFailure}. */
  public CompletableFuture<List<InetAddress>> find(String host) {
    CompletableFuture<List<InetAddress>> known = running.getOrDefault(host, answers.get(host));
    if (known != null) {
      return known;
    }
    CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
    IoLoop.onComplete(
        resolver.resolve(host),
        (addresses, fault) -> loop.execute(() -> complete(host, answer, addresses, fault)));
    running.put(host, answer);
    return answer;
  }

  /** Any thread may ask. */
  public boolean hasBacklog() {
    return resolver.hasBacklog();
  }

  private void complete(
      String host,
      CompletableFuture<List<InetAddress>> answer,
      List<InetAddress> addresses,
      @Nullable Throwable fault) {
    running.remove(host);
    if (fault != null) {
      answer.completeExceptionally(
          fault instanceof DnsFailure
              ? fault
              : new DnsFailure(DnsFailure.ERROR, "cannot look up " + host + ": " + fault));
    } else if (addresses.isEmpty()) {
      DnsFailure none = new DnsFailure(Causes.NO_ADDRESS, "DNS has no address for " + host);
      answers.put(host, CompletableFuture.failedFuture(none), NO_ADDRESS_TTL);
      answer.completeExceptionally(none);
    } else {
      // Not the answer itself: another loop must not find it before it is complete.
      answers.put(host, CompletableFuture.completedFuture(addresses), ADDRESS_TTL);
      answer.complete(addresses);
    }
  }

  @Override
  public void close() {
    resolver.close();
  }
}
