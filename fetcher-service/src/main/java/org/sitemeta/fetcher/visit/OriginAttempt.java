package org.sitemeta.fetcher.visit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Causes;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

/** What one origin of a site has answered in this visit. */
final class OriginAttempt {
  /** Reasons by how far the attempt came. The furthest says most. */
  private static final List<String> PROGRESS =
      List.of(
          "dns",
          "connect",
          "timeout",
          "proxy",
          "tls",
          RobotsFetcher.UNAVAILABLE,
          "address-refused");

  private final WebUrl home;
  private final Map<String, Document> results = new LinkedHashMap<>(4);
  private @Nullable FetchFailure unreachable;

  private OriginAttempt(WebUrl home) {
    this.home = home;
  }

  /** Returns a site's four origins in their usual order, after {@code first} if that is one. */
  static List<OriginAttempt> candidates(String site, @Nullable String first) {
    List<OriginAttempt> all = new ArrayList<>(4);
    for (String scheme : List.of("https://", "http://")) {
      WebUrl bare = WebUrl.parse(scheme + site);
      WebUrl www = new WebUrl(bare.scheme(), "www." + bare.host(), bare.port(), "/");
      for (WebUrl url : List.of(bare, www)) {
        all.add(url.origin().equals(first) ? 0 : all.size(), new OriginAttempt(url));
      }
    }
    return all;
  }

  /** Picks the attempt to report when no origin serves the site. */
  static OriginAttempt mostInformative(List<OriginAttempt> tried) {
    List<OriginAttempt> responding = tried.stream().filter(OriginAttempt::responded).toList();
    if (responding.isEmpty()) {
      return furthest(tried);
    }
    OriginAttempt first = responding.get(0);
    if (first.failureCode() != null) {
      return first;
    }
    // One host's 404 does not show that there is no site while the other host is out of order.
    String host = first.home.host();
    List<OriginAttempt> other = responding.stream().filter(each -> !each.isAt(host)).toList();
    if (!other.isEmpty()) {
      return other.get(0).failureCode() == null ? first : other.get(0);
    }
    List<OriginAttempt> down =
        tried.stream().filter(each -> !each.isAt(host) && each.progress() >= 0).toList();
    return tried.get(0).isAt(host) || down.isEmpty() ? first : furthest(down);
  }

  private static OriginAttempt furthest(List<OriginAttempt> attempts) {
    return attempts.stream().max(Comparator.comparingInt(OriginAttempt::progress)).orElseThrow();
  }

  WebUrl home() {
    return home;
  }

  String origin() {
    return home.origin();
  }

  boolean isAt(String host) {
    return home.host().equals(host);
  }

  void add(Document result) {
    results.put(result.getFetch().getSource(), result);
  }

  @Nullable Document result(String source) {
    return results.get(source);
  }

  /** Lets go of a result's body once it has been handed on. */
  void dropBody(String source) {
    results.computeIfPresent(source, (same, result) -> new Document(result.getFetch(), null));
  }

  void markUnreachable(FetchFailure failure) {
    unreachable = failure;
  }

  /** Returns why the request for robots.txt got no status, if it got none. */
  @Nullable FetchFailure unreachable() {
    return unreachable;
  }

  boolean responded() {
    return !results.isEmpty();
  }

  /** Returns the most specific code of its first failure, or null if it had none. */
  @Nullable String failureCode() {
    if (unreachable != null) {
      return unreachable.detail() != null ? unreachable.detail() : unreachable.reason();
    }
    for (Document result : results.values()) {
      Fetch fetch = result.getFetch();
      if (fetch.getResult().equals(FetchResults.FAILED)) {
        return fetch.getCause() != null ? fetch.getCause() : fetch.getReason();
      }
    }
    return null;
  }

  private int progress() {
    return unreachable == null || Causes.NO_ADDRESS.equals(unreachable.detail())
        ? -1
        : PROGRESS.indexOf(unreachable.reason());
  }
}
