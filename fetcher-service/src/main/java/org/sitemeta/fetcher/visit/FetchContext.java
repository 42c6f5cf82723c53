package org.sitemeta.fetcher.visit;

import org.sitemeta.fetcher.http.HttpClient;
import org.sitemeta.fetcher.loop.ExpiringCache;
import org.sitemeta.fetcher.loop.IoLoop;

/**
 * What the visits of one replica share. Losing any of it costs only some requests.
 *
 * @param token our name in robots.txt
 * @param trails how far the redirects of a postponed source had come
 * @param lastInLine the sources that drew a Retry-After, which must not always shut out the others
 */
record FetchContext(
    IoLoop loop,
    HttpClient web,
    VisitSettings settings,
    String token,
    HostRateLimiter pacer,
    RobotsCache robots,
    ExpiringCache<String, RedirectChain> trails,
    ExpiringCache<String, Boolean> lastInLine) {

  static FetchContext of(IoLoop loop, HttpClient web, VisitSettings settings) {
    return new FetchContext(
        loop,
        web,
        settings,
        RobotsRules.token(web.userAgent()),
        new HostRateLimiter(loop),
        new RobotsCache(),
        new ExpiringCache<>(8 << 20),
        new ExpiringCache<>(10_000));
  }
}
