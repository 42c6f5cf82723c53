package org.sitemeta.fetcher.visit;

import org.sitemeta.fetcher.http.Web;
import org.sitemeta.fetcher.net.Cache;
import org.sitemeta.fetcher.net.Loop;

/**
 * What the visits of one replica share. Losing any of it costs only some requests.
 *
 * @param token our name in robots.txt
 * @param trails how far the redirects of a postponed source had come
 * @param lastInLine the sources that drew a Retry-After, which must not always shut out the others
 */
record Shared(
    Loop loop,
    Web web,
    VisitSettings settings,
    String token,
    Pacer pacer,
    RobotsCache robots,
    Cache<String, Trail> trails,
    Cache<String, Boolean> lastInLine) {

  static Shared of(Loop loop, Web web, VisitSettings settings) {
    return new Shared(
        loop,
        web,
        settings,
        Robots.token(web.userAgent()),
        new Pacer(loop),
        new RobotsCache(),
        new Cache<>(8 << 20),
        new Cache<>(10_000));
  }
}
