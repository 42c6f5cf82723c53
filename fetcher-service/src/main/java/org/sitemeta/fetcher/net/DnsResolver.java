package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.NoopAuthoritativeDnsServerCache;
import io.netty.resolver.dns.NoopDnsCache;
import io.netty.resolver.dns.NoopDnsCnameCache;
import io.netty.resolver.dns.SequentialDnsServerAddressStreamProvider;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.loop.IoLoop;

/** Asks DNS servers itself, on a thread of its own, so a look-up that hangs holds nothing. */
final class DnsResolver implements Resolver {
  private static final int TRIES = 2;

  private final IoLoop loop = new IoLoop("fetch-dns");
  private final List<InetSocketAddress> servers;
  private final Duration timeout;
  private @Nullable DnsNameResolver client;

  /** With no servers given, it asks the system's. */
  DnsResolver(List<InetSocketAddress> servers, Duration timeout) {
    this.servers = servers;
    this.timeout = timeout;
  }

  @Override
  public CompletableFuture<List<InetAddress>> resolve(String host) {
    return loop.call(() -> ask(client(), host, TRIES));
  }

  private static CompletableFuture<List<InetAddress>> ask(
      DnsNameResolver dns, String host, int tries) {
    CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
    var query = dns.resolveAll(host);
    query.addListener(
        done -> {
          if (query.isSuccess()) {
            answer.complete(query.getNow());
          } else {
            answer.completeExceptionally(query.cause());
          }
        });
    // A datagram can be lost.
    return answer.exceptionallyCompose(
        fault ->
            tries > 1 && DnsNameResolver.isTimeoutError(fault)
                ? ask(dns, host, tries - 1)
                : failedFuture(fault));
  }

  private DnsNameResolver client() {
    if (client == null) {
      // Netty's caches have no bound; Names has one. A site's name is never under a search domain.
      DnsNameResolverBuilder builder =
          new DnsNameResolverBuilder(loop.netty())
              .datagramChannelType(NioDatagramChannel.class)
              .socketChannelType(NioSocketChannel.class)
              .resolveCache(NoopDnsCache.INSTANCE)
              .cnameCache(NoopDnsCnameCache.INSTANCE)
              .authoritativeDnsServerCache(NoopAuthoritativeDnsServerCache.INSTANCE)
              .searchDomains(List.of())
              .decodeIdn(false)
              .queryTimeoutMillis(Math.max(1, timeout.toMillis() / (TRIES + 1)));
      if (!servers.isEmpty()) {
        builder.nameServerProvider(new SequentialDnsServerAddressStreamProvider(servers));
      }
      client = builder.build();
    }
    return client;
  }

  @Override
  public void close() {
    loop.close();
  }
}
