package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.sitemeta.fetcher.loop.ExpiringCache;
import org.sitemeta.fetcher.loop.IoLoop;

/** Gives a resolver a time-out, and a bounded cache of its answers and failures. */
final class CachingResolver implements AutoCloseable {
  private static final int CAPACITY = 20_000;
  private static final Duration KEEP_ANSWER = Duration.ofMinutes(1);
  private static final Duration KEEP_FAILURE = Duration.ofSeconds(30);

  private final IoLoop loop;
  private final Resolver resolver;
  private final Duration timeout;
  private final ExpiringCache<String, CompletableFuture<List<InetAddress>>> known =
      new ExpiringCache<>(CAPACITY);

  CachingResolver(IoLoop loop, Resolver resolver, Duration timeout) {
    this.loop = loop;
    this.resolver = resolver;
    this.timeout = timeout;
  }

  /** Returns at least one address, IPv4 first, or fails with the reason {@code dns}. */
  CompletableFuture<List<InetAddress>> find(String host) {
    CompletableFuture<List<InetAddress>> cached = known.get(host);
    if (cached != null) {
      return cached;
    }
    InetAddress literal = IpAddresses.literal(host);
    CompletableFuture<List<InetAddress>> answer =
        literal == null ? ask(host) : completedFuture(List.of(literal));
    known.put(host, answer, timeout.plus(KEEP_ANSWER));
    IoLoop.when(
        answer,
        (addresses, fault) -> known.put(host, answer, fault == null ? KEEP_ANSWER : KEEP_FAILURE));
    return answer;
  }

  private CompletableFuture<List<InetAddress>> ask(String host) {
    CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
    IoLoop.Alarm alarm =
        loop.after(
            timeout.toNanos(), () -> fail(answer, "DNS gave no answer for " + host + " in time"));
    IoLoop.when(
        resolver.resolve(host),
        (addresses, fault) ->
            loop.execute(
                () -> {
                  alarm.cancel();
                  if (fault != null) {
                    fail(
                        answer,
                        "DNS has no address for " + host + ": " + FetchFailure.words(fault));
                  } else if (addresses.isEmpty()) {
                    fail(answer, "DNS has no address for " + host);
                  } else {
                    answer.complete(
                        addresses.stream()
                            .sorted(Comparator.comparing(Inet6Address.class::isInstance))
                            .toList());
                  }
                }));
    return answer;
  }

  private static void fail(CompletableFuture<?> answer, String message) {
    answer.completeExceptionally(FetchFailure.unreached("dns", message));
  }

  @Override
  public void close() {
    resolver.close();
  }
}
