package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.resolver.NoopAddressResolverGroup;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.dns.CachingResolver;
import org.sitemeta.fetcher.dns.DnsFailure;
import org.sitemeta.fetcher.dns.DnsResolver;
import org.sitemeta.fetcher.dns.Resolver;
import org.sitemeta.fetcher.dns.SystemResolver;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.tls.IssuerCache;
import org.sitemeta.fetcher.tls.TlsClient;
import org.sitemeta.fetcher.tls.TlsProvider;

/**
 * Finds where a URL may be fetched from, and connects there. A connection is made to the very
 * address that the guard saw, so a second answer from DNS cannot change it.
 */
public final class Connector implements AutoCloseable {
  private static final int ADDRESSES_PER_FAMILY = 3;
  private static final int READ_SIZE = 32 << 10;

  private final IoLoop loop;
  private final NetSettings settings;
  private final AddressGuard guard;
  private final CachingResolver siteResolver;
  private final CachingResolver systemResolver;
  private final TlsClient tls;

  private final Bootstrap bootstrap;

  /** With a null resolver, it asks DNS. */
  public Connector(IoLoop loop, Settings all, @Nullable Resolver resolver) {
    this.loop = loop;
    settings = NetSettings.from(all);
    guard = new AddressGuard(settings.allowedRanges());
    siteResolver =
        new CachingResolver(
            loop,
            resolver != null
                ? resolver
                : new DnsResolver(
                    settings.dnsServers(), settings.dnsTimeout(), settings.dnsQueries()));
    systemResolver = new CachingResolver(loop, new SystemResolver());
    tls = new TlsClient(settings.trusted());
    bootstrap = bootstrap(loop);
  }

  private Connector(IoLoop loop, Connector first) {
    this.loop = loop;
    settings = first.settings;
    guard = first.guard;
    siteResolver = first.siteResolver.onLoop(loop);
    systemResolver = first.systemResolver.onLoop(loop);
    tls = first.tls;
    bootstrap = bootstrap(loop);
  }

  /**
   * Returns a connector for another loop, with this one's DNS and TLS. Closing either closes both.
   */
  public Connector onLoop(IoLoop other) {
    return new Connector(other, this);
  }

  private static Bootstrap bootstrap(IoLoop loop) {
    return new Bootstrap()
        .group(loop.eventLoop())
        .channel(NioSocketChannel.class)
        .resolver(NoopAddressResolverGroup.INSTANCE)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
        .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(READ_SIZE));
  }

  /** Returns the addresses to try in turn: at least one, and none that the guard refuses. */
  public CompletableFuture<List<Endpoint>> route(WebUrl url) {
    for (ConnectTo rule : settings.connectTo()) {
      if (rule.matches(url.host(), url.port())) {
        String toHost = rule.toHost();
        int port = rule.toPort(url.port());
        return toHost == null
            ? resolveGuarded(url.host(), port)
            : find(systemResolver, toHost).thenApply(found -> endpoints(found, port, true));
      }
    }
    return resolveGuarded(url.host(), url.port());
  }

  /** Opens a connection that is ready for HTTP. */
  public CompletableFuture<Channel> open(WebUrl url, Endpoint endpoint) {
    ForwardProxy proxy = settings.proxy();
    if (proxy != null) {
      return find(systemResolver, proxy.host())
          .exceptionallyCompose(
              fault ->
                  failedFuture(FetchFailure.notConnected("proxy", FetchFailure.rootMessage(fault))))
          .thenCompose(
              found -> connect(url, endpoint, new InetSocketAddress(found.get(0), proxy.port())));
    }
    return connect(url, endpoint, null);
  }

  /** Tells whether a new connection would wait long for DNS. Any thread may ask. */
  public boolean hasDnsBacklog() {
    return siteResolver.hasBacklog();
  }

  public IssuerCache issuers() {
    return tls.issuers();
  }

  /** Tells whether the request is handed to a proxy as it is, and not through a tunnel. */
  public boolean isForwarded(WebUrl url, Endpoint endpoint) {
    return settings.proxy() != null
        && url.scheme().equals("http")
        && !endpoint.overridden()
        && endpoint.address().getPort() == url.port();
  }

  /** Returns the {@code Proxy-Authorization} of a forwarded request. */
  public @Nullable String proxyAuthorization() {
    return settings.proxy() == null ? null : settings.proxy().authorization();
  }

  private CompletableFuture<List<Endpoint>> resolveGuarded(String host, int port) {
    if (Hosts.isAddress(host) && IpAddresses.literal(host) == null) {
      return failedFuture(
          FetchFailure.notConnected("address-refused", host + " is no address in its usual form"));
    }
    return find(siteResolver, host)
        .thenApply(
            found -> {
              List<InetAddress> allowed = found.stream().filter(guard::allows).toList();
              if (allowed.isEmpty()) {
                throw FetchFailure.notConnected(
                    "address-refused",
                    "%s leads to %s, which is not public and not in %s"
                        .formatted(
                            host,
                            NetUtil.toAddressString(found.get(0)),
                            FetcherConfig.ALLOWED_RANGES.variable()));
              }
              return endpoints(allowed, port, false);
            });
  }

  private static CompletableFuture<List<InetAddress>> find(CachingResolver resolver, String host) {
    InetAddress literal = IpAddresses.literal(host);
    if (literal != null) {
      return completedFuture(List.of(literal));
    }
    return resolver
        .find(host)
        .exceptionallyCompose(
            fault -> {
              FetchFailure failure =
                  FetchFailure.notConnected("dns", FetchFailure.rootMessage(fault));
              return failedFuture(
                  fault instanceof DnsFailure dns ? failure.withDetail(dns.code()) : failure);
            });
  }

  /** Alternates IPv4 and IPv6, since a machine may have a route for only one of them. */
  private static List<Endpoint> endpoints(
      List<InetAddress> addresses, int port, boolean overridden) {
    List<InetAddress> ipv4 = addresses.stream().filter(Inet4Address.class::isInstance).toList();
    List<InetAddress> ipv6 = addresses.stream().filter(Inet6Address.class::isInstance).toList();
    List<Endpoint> endpoints = new ArrayList<>();
    for (int i = 0; i < ADDRESSES_PER_FAMILY; i++) {
      for (List<InetAddress> family : List.of(ipv4, ipv6)) {
        if (i < family.size()) {
          endpoints.add(new Endpoint(new InetSocketAddress(family.get(i), port), overridden));
        }
      }
    }
    return endpoints;
  }

  private CompletableFuture<Channel> connect(
      WebUrl url, Endpoint endpoint, @Nullable InetSocketAddress proxy) {
    TlsProvider provider = TlsClient.needsJdk(url) ? TlsProvider.JDK : settings.tlsProvider();
    ConnectAttempt first = new ConnectAttempt(url, tls, provider);
    return connect(first, url, endpoint, proxy)
        .exceptionallyCompose(
            fault ->
                first.isWorthTryingJdk()
                    ? connect(new ConnectAttempt(url, tls, TlsProvider.JDK), url, endpoint, proxy)
                    : failedFuture(fault));
  }

  private CompletableFuture<Channel> connect(
      ConnectAttempt attempt, WebUrl url, Endpoint endpoint, @Nullable InetSocketAddress proxy) {
    boolean tunnelled = proxy != null && !isForwarded(url, endpoint);
    InetSocketAddress target = proxy == null ? endpoint.address() : proxy;
    if (tunnelled) {
      // By number, or the proxy would look the name up again.
      target = InetSocketAddress.createUnresolved(endpoint.ip(), endpoint.address().getPort());
    }
    ChannelInitializer<Channel> pipeline =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel channel) {
            if (proxy != null && tunnelled) {
              channel.pipeline().addLast(ConnectAttempt.tunnel(proxy, proxyAuthorization()));
            }
            channel.pipeline().addLast("connect", attempt);
          }
        };
    ChannelFuture connecting = bootstrap.clone().handler(pipeline).connect(target);
    return attempt.start(connecting, proxy != null, loop, settings.connectTimeout());
  }

  @Override
  public void close() {
    siteResolver.close();
    systemResolver.close();
    tls.close();
  }
}
