package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/** Finds the origin that serves a site, by asking each candidate for its robots.txt. */
final class OriginFinder {
  /** When no candidate answers, the failure that came furthest says most. */
  private static final List<String> TELLING =
      List.of(
          "dns",
          "connect",
          "timeout",
          "proxy",
          "tls",
          RobotsFetcher.UNAVAILABLE,
          "address-refused");

  private final RobotsFetcher robots;
  private final Map<String, String> found = new HashMap<>();

  /** Serves one visit, which probes each site once. */
  OriginFinder(RobotsFetcher robots) {
    this.robots = robots;
  }

  /** Returns the URL of a source key at the first origin that answers, with any status. */
  CompletableFuture<WebUrl> locate(String source, @Nullable String remembered) {
    int slash = source.indexOf('/');
    String site = slash < 0 ? source : source.substring(0, slash);
    String origin = found.get(site);
    if (origin != null) {
      return completedFuture(WebUrl.parse(origin + source.substring(site.length())));
    }
    return first(candidates(source, remembered), null)
        .thenApply(
            url -> {
              found.put(site, url.origin());
              return url;
            });
  }

  /** Returns the URLs to try for a source key, those of the remembered origin first. */
  static List<WebUrl> candidates(String source, @Nullable String remembered) {
    WebUrl secure = WebUrl.parse("https://" + source);
    WebUrl plain = WebUrl.parse("http://" + source);
    List<WebUrl> urls = new ArrayList<>(List.of(secure, www(secure), plain, www(plain)));
    for (int i = 1; remembered != null && i < urls.size(); i++) {
      if (urls.get(i).origin().equals(remembered)) {
        urls.add(0, urls.remove(i));
      }
    }
    return urls;
  }

  private CompletableFuture<WebUrl> first(List<WebUrl> candidates, @Nullable FetchFailure earlier) {
    WebUrl url = candidates.get(0);
    return robots
        .of(url, true)
        .thenApply(rules -> url)
        .exceptionallyCompose(
            fault -> {
              if (!(fault instanceof FetchFailure failure) || failure.stage() == Stage.POSTPONED) {
                return failedFuture(fault);
              }
              if (failure.stage() == Stage.ANSWERED) {
                return completedFuture(url);
              }
              FetchFailure best =
                  earlier == null || rank(failure) > rank(earlier) ? failure : earlier;
              return candidates.size() == 1
                  ? failedFuture(best)
                  : first(candidates.subList(1, candidates.size()), best);
            });
  }

  private static int rank(FetchFailure failure) {
    return TELLING.indexOf(failure.reason());
  }

  private static WebUrl www(WebUrl url) {
    return new WebUrl(url.scheme(), "www." + url.host(), url.port(), url.resource());
  }
}
