package org.sitemeta.fetcher.dns;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponseCode;
import io.netty.resolver.DefaultHostsFileEntriesResolver;
import io.netty.resolver.ResolvedAddressTypes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.dns.DnsClient.Answer;
import org.sitemeta.fetcher.eventloop.IoLoop;

/**
 * Asks DNS servers itself, on a thread of its own, so a look-up that hangs holds no thread. It
 * reads the hosts file, and uses no search domain.
 */
public final class DnsResolver implements Resolver {
  /** A datagram can be lost, so the time-out has room for this many queries. */
  private static final int QUERIES_PER_TIMEOUT = 3;

  /** Some servers never answer for AAAA, which must not delay a name that has IPv4. */
  private static final Duration IPV6_WAIT = Duration.ofMillis(500);

  private static final Answer EMPTY = new Answer(DnsResponseCode.NOERROR, List.of(), null);

  private final IoLoop loop = new IoLoop("fetch-dns");
  private final DefaultHostsFileEntriesResolver hostsFile = new DefaultHostsFileEntriesResolver();
  private final List<InetSocketAddress> servers;
  private final Duration timeout;
  private final QueryWindow window;
  private @Nullable DnsClient client;

  /** With no servers given, it asks the system's. */
  public DnsResolver(List<InetSocketAddress> servers, Duration timeout, int maxQueries) {
    this.servers = servers;
    this.timeout = timeout;
    window = new QueryWindow(maxQueries);
  }

  @Override
  public CompletableFuture<List<InetAddress>> resolve(String host) {
    return loop.call(() -> lookUp(host));
  }

  @Override
  public boolean hasBacklog() {
    return window.hasBacklog();
  }

  private CompletableFuture<List<InetAddress>> lookUp(String host) {
    List<InetAddress> listed = hostsFile.addresses(host, ResolvedAddressTypes.IPV4_PREFERRED);
    if (listed != null && !listed.isEmpty()) {
      return completedFuture(listed);
    }
    CompletableFuture<Answer> ipv4 = start(host, DnsRecordType.A);
    CompletableFuture<Answer> ipv6 = start(host, DnsRecordType.AAAA);
    // If the IPv4 look-up failed, IPv6 addresses will do. Without them its failure stands.
    return ipv4.exceptionallyCompose(fault -> ipv6Or(fault, ipv6))
        .thenCompose(
            answer ->
                ipv4.isCompletedExceptionally()
                    ? completedFuture(answer.addresses())
                    : withIpv6(answer, ipv6));
  }

  private CompletableFuture<List<InetAddress>> withIpv6(
      Answer ipv4, CompletableFuture<Answer> ipv6) {
    if (ipv4.code().equals(DnsResponseCode.NXDOMAIN)) {
      ipv6.complete(EMPTY);
    }
    if (ipv4.addresses().isEmpty()) {
      return ipv6.thenApply(Answer::addresses);
    }
    IoLoop.ScheduledTask timer = loop.schedule(IPV6_WAIT.toNanos(), () -> ipv6.complete(EMPTY));
    return ipv6.exceptionally(fault -> EMPTY)
        .thenApply(
            more -> {
              timer.cancel();
              return Stream.concat(ipv4.addresses().stream(), more.addresses().stream()).toList();
            });
  }

  private static CompletableFuture<Answer> ipv6Or(
      Throwable ipv4Fault, CompletableFuture<Answer> ipv6) {
    return ipv6.exceptionally(fault -> EMPTY)
        .thenCompose(
            found ->
                found.addresses().isEmpty() ? failedFuture(ipv4Fault) : completedFuture(found));
  }

  private CompletableFuture<Answer> start(String host, DnsRecordType type) {
    if (client == null) {
      // Rounded up, or the last query would leave a moment for one more.
      Duration each = timeout.dividedBy(QUERIES_PER_TIMEOUT).plusMillis(1);
      client = new DnsClient(loop, servers, each);
    }
    return new RecordLookup(loop, client, window, timeout, host, type).start();
  }

  @Override
  public void close() {
    loop.close();
  }
}
