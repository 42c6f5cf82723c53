package org.sitemeta.fetcher.http;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sitemeta.fetcher.net.Endpoint;

/** How many connections to each IP address wait for their visit's next request, on all loops. */
final class IdleConnectionCounts {
  private final Map<String, Integer> byAddress = new ConcurrentHashMap<>();

  int at(Endpoint endpoint) {
    return byAddress.getOrDefault(endpoint.ip(), 0);
  }

  void add(Endpoint endpoint, int change) {
    if (!endpoint.overridden()) {
      byAddress.merge(endpoint.ip(), change, (old, more) -> old + more == 0 ? null : old + more);
    }
  }
}
