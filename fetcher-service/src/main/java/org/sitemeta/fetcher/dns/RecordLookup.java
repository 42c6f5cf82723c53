package org.sitemeta.fetcher.dns;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponseCode;
import io.netty.resolver.dns.DnsNameResolverTimeoutException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.sitemeta.fetcher.dns.DnsClient.Answer;
import org.sitemeta.fetcher.eventloop.IoLoop;

/**
 * Asks for one name's A or AAAA records, and retries until it has NOERROR or NXDOMAIN. Only queries
 * and the pauses between them count against the time-out, not the wait in the queue.
 */
final class RecordLookup {
  private static final long FIRST_PAUSE_NANOS = Duration.ofMillis(200).toNanos();
  private static final int MAX_DOUBLINGS = 3;
  private static final int MAX_ALIASES = 8;

  /** A dnsmasq that is full of queries for dead names refuses all others for ten seconds. */
  private static final int REFUSED_TIMEOUT_FACTOR = 3;

  private final CompletableFuture<Answer> result = new CompletableFuture<>();
  private final IoLoop loop;
  private final DnsClient client;
  private final QueryWindow window;
  private final Duration timeout;
  private final String host;
  private final DnsRecordType type;
  private final List<InetSocketAddress> servers;
  private String name;
  private int failures;
  private int aliases;
  private long spentNanos;

  RecordLookup(
      IoLoop loop,
      DnsClient client,
      QueryWindow window,
      Duration timeout,
      String host,
      DnsRecordType type) {
    this.loop = loop;
    this.client = client;
    this.window = window;
    this.timeout = timeout;
    this.host = host;
    this.type = type;
    servers = client.servers(host);
    name = host;
  }

  /** Fails with a {@link DnsFailure}. Completing the future from outside ends the retries. */
  CompletableFuture<Answer> start() {
    window.submit(this::send, false);
    return result;
  }

  private void send() {
    if (result.isDone()) {
      window.release();
      return;
    }
    InetSocketAddress server = servers.get(failures % servers.size());
    long sentAt = System.nanoTime();
    IoLoop.onComplete(
        completedFuture(server).thenCompose(same -> client.ask(server, name, type)),
        (answer, fault) -> {
          spentNanos += System.nanoTime() - sentAt;
          try {
            if (fault == null) {
              onAnswer(server, answer);
            } else {
              onFault(Objects.requireNonNullElse(fault.getCause(), fault));
            }
          } finally {
            window.release();
          }
        });
  }

  private void onAnswer(InetSocketAddress server, Answer answer) {
    DnsResponseCode code = answer.code();
    if (code.equals(DnsResponseCode.REFUSED)) {
      window.narrow();
      retry(DnsFailure.REFUSED, "the DNS server refused to look up " + host);
    } else if (code.equals(DnsResponseCode.NOERROR) || code.equals(DnsResponseCode.NXDOMAIN)) {
      window.widen();
      if (!server.equals(servers.get(0))) {
        client.prefer(server);
      }
      finish(answer);
    } else {
      retry(DnsFailure.ERROR, "the DNS server answered " + code + " for " + host);
    }
  }

  private void finish(Answer answer) {
    List<InetAddress> addresses = answer.addresses();
    String alias = answer.alias();
    if (alias == null || !addresses.isEmpty() || !answer.code().equals(DnsResponseCode.NOERROR)) {
      result.complete(answer);
    } else if (++aliases > MAX_ALIASES) {
      result.completeExceptionally(
          new DnsFailure(DnsFailure.ERROR, "the CNAME records of " + host + " have no end"));
    } else {
      name = alias;
      window.submit(this::send, true);
    }
  }

  private void onFault(Throwable fault) {
    if (fault instanceof DnsNameResolverTimeoutException) {
      retry(DnsFailure.TIMEOUT, "DNS gave no answer for " + host + " in time");
    } else {
      retry(DnsFailure.ERROR, "cannot look up " + host + ": " + fault.getMessage());
    }
  }

  private void retry(String code, String message) {
    long backoff = FIRST_PAUSE_NANOS << Math.min(failures++, MAX_DOUBLINGS);
    long pause =
        code.equals(DnsFailure.TIMEOUT)
            ? 0
            : ThreadLocalRandom.current().nextLong(backoff / 2, backoff);
    spentNanos += pause;
    int factor = code.equals(DnsFailure.REFUSED) ? REFUSED_TIMEOUT_FACTOR : 1;
    if (spentNanos >= timeout.toNanos() * factor) {
      result.completeExceptionally(new DnsFailure(code, message));
    } else {
      loop.schedule(pause, () -> window.submit(this::send, true));
    }
  }
}
