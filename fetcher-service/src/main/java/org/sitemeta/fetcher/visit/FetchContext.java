package org.sitemeta.fetcher.visit;

import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.http.HttpClient;

/**
 * What the visits of one loop share. The limits and caches are those of the whole replica. Losing
 * any of it costs only some requests.
 *
 * @param robotsName our name in robots.txt
 * @param postponedChains how far the redirects of a postponed source had come
 * @param rateLimitedSources the sources that drew a Retry-After. They are fetched last, or they
 *     would always block the others
 */
record FetchContext(
    IoLoop loop,
    HttpClient http,
    VisitSettings settings,
    String robotsName,
    HostRateLimiter rateLimiter,
    RobotsCache robots,
    ExpiringCache<String, RedirectChain> postponedChains,
    ExpiringCache<String, Boolean> rateLimitedSources) {

  static FetchContext of(IoLoop loop, HttpClient http, VisitSettings settings) {
    return new FetchContext(
        loop,
        http,
        settings,
        RobotsRules.token(http.userAgent()),
        new HostRateLimiter(),
        new RobotsCache(),
        new ExpiringCache<>(8 << 20),
        new ExpiringCache<>(10_000));
  }

  FetchContext onLoop(IoLoop other) {
    return new FetchContext(
        other,
        http.onLoop(other),
        settings,
        robotsName,
        rateLimiter,
        robots,
        postponedChains,
        rateLimitedSources);
  }
}
