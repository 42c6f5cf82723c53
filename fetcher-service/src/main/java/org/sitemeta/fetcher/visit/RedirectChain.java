package org.sitemeta.fetcher.visit;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.net.FetchFailure;

/**
 * The URLs that a source has led through so far.
 *
 * @param refreshed one of the steps was a meta refresh
 */
record RedirectChain(List<WebUrl> urls, boolean refreshed) {
  static RedirectChain from(WebUrl url) {
    return new RedirectChain(List.of(url), false);
  }

  /**
   * Returns where a redirect leads, or throws the {@link FetchFailure} that says why it is not
   * taken.
   */
  static WebUrl target(WebUrl from, String location) {
    String absolute = Urls.resolve(from.toString(), location);
    if (!absolute.regionMatches(true, 0, "http:", 0, 5)
        && !absolute.regionMatches(true, 0, "https:", 0, 6)) {
      throw FetchFailure.answered(
          "scheme-refused", "it redirects to " + absolute + ", which is not http or https");
    }
    try {
      return WebUrl.parse(absolute);
    } catch (BadTargetException e) {
      throw FetchFailure.answered("bad-redirect", "it redirects to a bad URL: " + e.getMessage());
    }
  }

  WebUrl first() {
    return urls.get(0);
  }

  WebUrl last() {
    return urls.get(urls.size() - 1);
  }

  /** Tells whether it has led to another document, and not only to another scheme or to www. */
  boolean strayed() {
    return urls.size() > 1 && !last().sourceKey().equals(first().sourceKey());
  }

  /** Returns the trail one step longer, or throws the {@link FetchFailure} that ends it. */
  RedirectChain then(WebUrl next, boolean byRefresh, int maxRedirects) {
    if (urls.contains(next)) {
      throw FetchFailure.answered("redirect-loop", "the redirects lead back to " + next);
    }
    if (urls.size() > maxRedirects) {
      throw FetchFailure.answered(
          "too-many-redirects", "it redirects more than " + maxRedirects + " times");
    }
    List<WebUrl> longer = new ArrayList<>(urls);
    longer.add(next);
    return new RedirectChain(longer, refreshed || byRefresh);
  }
}
