package org.sitemeta.fetcher.net;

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
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.loop.IoLoop;

/**
 * Finds where a URL may be fetched from, and connects there. A connection is made to the very
 * address that the guard saw, so a second answer from DNS cannot change it.
 */
public final class Connector implements AutoCloseable {
  private static final int ADDRESSES_TRIED = 3;
  private static final int READ_SIZE = 32 << 10;

  private final IoLoop loop;
  private final NetSettings settings;
  private final AddressGuard guard;
  private final CachingResolver sites;
  private final CachingResolver operators;
  private final TlsClient tls;
  private final TlsProbes probes;
  private final Bootstrap bootstrap;

  /** With a null resolver, it asks DNS. */
  public Connector(IoLoop loop, Settings all, @Nullable Resolver resolver) {
    this.loop = loop;
    settings = NetSettings.from(all);
    guard = new AddressGuard(settings.allowedRanges());
    Duration timeout = settings.dnsTimeout();
    sites =
        new CachingResolver(
            loop,
            resolver == null ? new DnsResolver(settings.dnsServers(), timeout) : resolver,
            timeout);
    operators = new CachingResolver(loop, new SystemResolver(), timeout);
    tls = new TlsClient(settings.trusted());
    probes = new TlsProbes(loop);
    bootstrap =
        new Bootstrap()
            .group(loop.netty())
            .channel(NioSocketChannel.class)
            .resolver(NoopAddressResolverGroup.INSTANCE)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
            .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(READ_SIZE));
  }

  /** Returns the addresses to try in turn: at least one, and none that the guard refuses. */
  public CompletableFuture<List<Endpoint>> route(WebUrl url) {
    for (ConnectTo rule : settings.connectTo()) {
      if (rule.matches(url.host(), url.port())) {
        String named = rule.toHost();
        int port = rule.toPort(url.port());
        return named == null
            ? guarded(url.host(), port)
            : operators.find(named).thenApply(found -> endpoints(found, port, true));
      }
    }
    return guarded(url.host(), url.port());
  }

  /** Opens a connection that is ready for HTTP. */
  public CompletableFuture<Channel> open(WebUrl url, Endpoint endpoint) {
    ForwardProxy proxy = settings.proxy();
    if (proxy != null) {
      return operators
          .find(proxy.host())
          .exceptionallyCompose(
              fault -> failedFuture(FetchFailure.unreached("proxy", FetchFailure.words(fault))))
          .thenCompose(
              found -> dial(url, endpoint, new InetSocketAddress(found.get(0), proxy.port())));
    }
    return endpoint.named() && url.scheme().equals("https")
        ? probes.open(url, endpoint, () -> dial(url, endpoint, null))
        : dial(url, endpoint, null);
  }

  /** Tells whether the request is handed to a proxy as it is, and not through a tunnel. */
  public boolean isRelayed(WebUrl url, Endpoint endpoint) {
    return settings.proxy() != null
        && url.scheme().equals("http")
        && !endpoint.named()
        && endpoint.address().getPort() == url.port();
  }

  /** Returns the {@code Proxy-Authorization} of a relayed request. */
  public @Nullable String proxyAuthorization() {
    return settings.proxy() == null ? null : settings.proxy().authorization();
  }

  private CompletableFuture<List<Endpoint>> guarded(String host, int port) {
    if (Hosts.isAddress(host) && IpAddresses.literal(host) == null) {
      return failedFuture(
          FetchFailure.unreached("address-refused", host + " is no address in its usual form"));
    }
    return sites
        .find(host)
        .thenApply(
            found -> {
              List<InetAddress> allowed = found.stream().filter(guard::allows).toList();
              if (allowed.isEmpty()) {
                throw FetchFailure.unreached(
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

  private static List<Endpoint> endpoints(List<InetAddress> addresses, int port, boolean named) {
    List<Endpoint> endpoints = new ArrayList<>();
    for (InetAddress address : addresses.subList(0, Math.min(addresses.size(), ADDRESSES_TRIED))) {
      endpoints.add(new Endpoint(new InetSocketAddress(address, port), named));
    }
    return endpoints;
  }

  private CompletableFuture<Channel> dial(
      WebUrl url, Endpoint endpoint, @Nullable InetSocketAddress proxy) {
    ConnectAttempt dial = new ConnectAttempt(url, endpoint, tls);
    boolean tunnelled = proxy != null && !isRelayed(url, endpoint);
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
            channel.pipeline().addLast("dial", dial);
          }
        };
    ChannelFuture connecting = bootstrap.clone().handler(pipeline).connect(target);
    return dial.follow(connecting, proxy != null, loop, settings.connectTimeout());
  }

  @Override
  public void close() {
    sites.close();
    operators.close();
    tls.close();
  }
}
