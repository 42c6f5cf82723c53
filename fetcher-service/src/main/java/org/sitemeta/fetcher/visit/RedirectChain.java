package org.sitemeta.fetcher.visit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.CookieJar;
import org.sitemeta.fetcher.http.Response;
import org.sitemeta.fetcher.net.FetchFailure;

/**
 * The URLs that a source has led through so far, and the cookies that they set.
 *
 * @param jars the cookies at the time that each URL was asked for
 * @param refreshed one of the steps was a meta refresh or a Refresh header
 */
record RedirectChain(List<WebUrl> urls, List<CookieJar> jars, boolean refreshed) {
  static RedirectChain from(WebUrl url) {
    return new RedirectChain(List.of(url), List.of(CookieJar.EMPTY), false);
  }

  /**
   * Returns where a redirect leads, or throws the {@link FetchFailure} that says why it is not
   * taken.
   */
  static WebUrl target(WebUrl from, String location) {
    String absolute = Urls.resolve(from.toString(), location);
    if (!absolute.regionMatches(true, 0, "http:", 0, 5)
        && !absolute.regionMatches(true, 0, "https:", 0, 6)) {
      throw FetchFailure.responded(
          "scheme-refused", "it redirects to " + absolute + ", which is not http or https");
    }
    try {
      return WebUrl.parse(absolute);
    } catch (BadTargetException e) {
      throw FetchFailure.responded("bad-redirect", "it redirects to a bad URL: " + e.getMessage());
    }
  }

  WebUrl first() {
    return urls.get(0);
  }

  WebUrl last() {
    return urls.get(urls.size() - 1);
  }

  /** Tells whether it has led to another document, and not only to another scheme or to www. */
  boolean leftSource() {
    return urls.size() > 1 && !last().sourceKey().equals(first().sourceKey());
  }

  /** Returns the Cookie header for the last URL. */
  @Nullable String cookies() {
    return jar().header(last());
  }

  private CookieJar jar() {
    return jars.get(jars.size() - 1);
  }

  /** Returns about how many bytes it takes in a cache. */
  long weight() {
    return urls.stream().mapToLong(url -> 200 + url.resource().length() + jar().length()).sum();
  }

  /**
   * Returns the chain one step longer, or throws the {@link FetchFailure} that ends it. Coming back
   * to a URL with other cookies is no loop.
   *
   * @param response the redirect, or the page with the refresh
   */
  RedirectChain then(Response response, WebUrl next, int maxRedirects) {
    CookieJar nextJar = jar().with(last(), response.setCookies());

    for (int i = 0; i < urls.size(); i++) {
      if (urls.get(i).equals(next) && jars.get(i).hasSameCookies(nextJar)) {
        throw FetchFailure.responded("redirect-loop", "the redirects lead back to " + next);
      }
    }
    if (urls.size() > maxRedirects) {
      throw FetchFailure.responded(
          "too-many-redirects", "it redirects more than " + maxRedirects + " times");
    }
    return new RedirectChain(
        plus(urls, next), plus(jars, nextJar), refreshed || !response.isRedirect());
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
