package org.sitemeta.fetcher.dns;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.dns.DefaultDnsQuestion;
import io.netty.handler.codec.dns.DefaultDnsRecordDecoder;
import io.netty.handler.codec.dns.DnsRawRecord;
import io.netty.handler.codec.dns.DnsRecord;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponse;
import io.netty.handler.codec.dns.DnsResponseCode;
import io.netty.handler.codec.dns.DnsSection;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.DnsServerAddressStream;
import io.netty.resolver.dns.DnsServerAddressStreamProviders;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.eventloop.IoLoop;

/**
 * Sends single questions. Netty's own look-up is not used, because it reports a refusal as an
 * unknown host.
 */
final class DnsClient {
  private final DnsNameResolver netty;
  private final List<InetSocketAddress> configured;
  private @Nullable InetSocketAddress lastAnswering;

  /**
   * A server's answer.
   *
   * @param alias where the name's CNAME records end, if the server may not have looked there
   */
  record Answer(DnsResponseCode code, List<InetAddress> addresses, @Nullable String alias) {}

  /** With no servers given, it asks the system's. */
  DnsClient(IoLoop loop, List<InetSocketAddress> servers, Duration queryTimeout) {
    configured = servers;
    netty =
        new DnsNameResolverBuilder(loop.eventLoop())
            .datagramChannelType(NioDatagramChannel.class)
            .socketChannelType(NioSocketChannel.class)
            .queryTimeoutMillis(Math.max(1, queryTimeout.toMillis()))
            .build();
  }

  /** Returns the servers to ask in turn, so that a dead one does not delay every look-up. */
  List<InetSocketAddress> servers(String name) {
    List<InetSocketAddress> servers = new ArrayList<>(configured);
    if (servers.isEmpty()) {
      DnsServerAddressStream system =
          DnsServerAddressStreamProviders.platformDefault().nameServerAddressStream(name);
      Stream.generate(system::next).limit(system.size()).forEach(servers::add);
    }
    Collections.rotate(servers, -Math.max(0, servers.indexOf(lastAnswering)));
    return servers;
  }

  /** Notes that the server stepped in for the ones before it. */
  void prefer(InetSocketAddress server) {
    lastAnswering = server;
  }

  CompletableFuture<Answer> ask(InetSocketAddress server, String name, DnsRecordType type) {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    var query = netty.query(server, new DefaultDnsQuestion(name, type));
    query.addListener(
        done -> {
          if (!query.isSuccess()) {
            answer.completeExceptionally(query.cause());
            return;
          }
          try {
            answer.complete(read(query.getNow().content(), name, type));
          } catch (UnknownHostException | RuntimeException e) {
            answer.completeExceptionally(e);
          } finally {
            query.getNow().release();
          }
        });
    return answer;
  }

  private static Answer read(DnsResponse response, String name, DnsRecordType type)
      throws UnknownHostException {
    Map<String, String> aliases = new HashMap<>();
    Map<String, List<InetAddress>> addresses = new HashMap<>();
    for (int i = 0; i < response.count(DnsSection.ANSWER); i++) {
      DnsRecord record = response.recordAt(DnsSection.ANSWER, i);
      if (!(record instanceof DnsRawRecord raw)) {
        continue;
      }
      String owner = normalize(raw.name());
      if (raw.type().equals(DnsRecordType.CNAME)) {
        aliases.put(owner, normalize(DefaultDnsRecordDecoder.decodeName(raw.content())));
      } else if (raw.type().equals(type)) {
        addresses
            .computeIfAbsent(owner, absent -> new ArrayList<>())
            .add(InetAddress.getByAddress(ByteBufUtil.getBytes(raw.content())));
      }
    }
    String end = name;
    while (aliases.containsKey(end) && !addresses.containsKey(end)) {
      end = aliases.remove(end);
    }
    // An SOA record says that the alias was followed, and has nothing of this type.
    boolean open = !end.equals(name) && !hasSoa(response);
    return new Answer(response.code(), addresses.getOrDefault(end, List.of()), open ? end : null);
  }

  private static boolean hasSoa(DnsResponse response) {
    DnsRecord first = response.recordAt(DnsSection.AUTHORITY);
    return first != null && first.type().equals(DnsRecordType.SOA);
  }

  private static String normalize(String name) {
    return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name)
        .toLowerCase(Locale.ROOT);
  }
}
