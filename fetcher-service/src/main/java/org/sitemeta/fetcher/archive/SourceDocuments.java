package org.sitemeta.fetcher.archive;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.CaptureDocuments;
import org.sitemeta.fetcher.archive.CaptureWindow.Held;
import org.sitemeta.fetcher.archive.CapturedRedirects.Route;
import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Imported;

/**
 * Decides which sources a capture is the result of, and makes their documents. As in a live fetch,
 * a page behind redirects belongs to the URL that was asked for, and robots.txt is obeyed.
 */
final class SourceDocuments {
  /** The order in which the fetcher tries a site's origins. */
  private static final Comparator<Route> BY_ORIGIN =
      Comparator.comparing((Route route) -> !route.from().scheme().equals("https"))
          .thenComparing(route -> route.from().host().length());

  private final Predicate<WebUrl> wanted;
  private final boolean refresh;
  private final Consumer<Document> sink;
  private final CapturedRobots robots;

  /** The pages that were sent last, by source. */
  private final ExpiringCache<String, Route> sentPages = new ExpiringCache<>(2 << 20);

  private long deadEnds;

  SourceDocuments(
      Predicate<WebUrl> wanted, boolean refresh, CapturedRobots robots, Consumer<Document> sink) {
    this.robots = robots;
    this.wanted = wanted;
    this.refresh = refresh;
    this.sink = sink;
  }

  /** Tells whether a capture says nothing of what is at its URL, as a 503 does and a 404 not. */
  static boolean hasFailed(Capture capture) {
    return capture.failure() != null
        && CaptureDocuments.result(capture.failure()).equals(FetchResults.FAILED);
  }

  /** Sends a capture under each source that led to it. */
  void send(Held held, CapturedRedirects redirects) {
    Capture capture = held.capture();
    WebUrl url = capture.url();
    int redirected = redirects.countTo(url, capture.time());
    List<Route> routes = new ArrayList<>(redirects.resolve(url, capture.time()));
    routes.removeIf(
        route -> !(route.whole() || isWellKnown(route.from())) || !isImported(route.from()));
    boolean askedItself = routes.isEmpty() || isWellKnown(url) || held.times() > redirected;
    if (askedItself && isImported(url)) {
      routes.add(new Route(url, url, capture.time(), 0, true));
    }
    for (Route route : oneForEachSource(routes)) {
      // Only a home page's failure tells something: the state of its site.
      if ((!hasFailed(capture) || isHome(route.from()))
          && (capture.isPage() || !hasPageAtOtherOrigin(route))) {
        send(route, capture, held.packed());
      }
    }
  }

  /** A home page that redirects to what was not captured still shows a site, and where it went. */
  void sendDeadEnd(Route route) {
    if (isHome(route.from()) && isImported(route.from())) {
      String reason = route.whole() ? FetchResults.NOT_CAPTURED : "too-many-redirects";
      Capture missing =
          new Capture(route.to(), route.time(), null, null, null, reason, false, null, new byte[0]);
      send(route, missing, null);
      deadEnds++;
    }
  }

  /** Returns how many of those there were. */
  long deadEnds() {
    return deadEnds;
  }

  private void send(Route route, Capture capture, @Nullable ByteBuffer packed) {
    String domain = Domains.of(route.from().host());
    Fetch fetch = CaptureDocuments.of(route.from(), domain, capture).getFetch();
    fetch.setFetchedAt(route.time());
    fetch.setImported(new Imported(refresh, capture.truncated()));
    // The first live fetch reads the page again, and follows the links that an import does not.
    fetch.setBodyHash(null);
    if (FetchResults.NOT_CAPTURED.equals(capture.failure())) {
      fetch.setResult(FetchResults.ABSENT);
    }
    WebUrl barred = robots.barredAt(route.from()) == null ? route.to() : route.from();
    Instant barredAt = robots.barredAt(barred);
    if (barredAt != null) {
      // An old robots.txt must not outrank the results that came after it.
      Instant pageTime = CapturedRobots.believed(route.time());
      fetch.setFetchedAt(barredAt.isBefore(pageTime) ? barredAt : pageTime);
      fetch.setResult(FetchResults.DISALLOWED);
      fetch.setReason("robots");
      fetch.setMessage("the archive's robots.txt disallows this URL");
      fetch.setFinalUrl(barred.toString());
    }
    boolean fetched = fetch.getResult().equals(FetchResults.FETCHED);
    if (fetched) {
      long weight = 500L + 2L * route.from().resource().length() + route.to().resource().length();
      sentPages.put(fetch.getSource(), route, weight, Duration.ofDays(1));
    }
    sink.accept(new Document(fetch, fetched && packed != null ? packed.duplicate() : null));
  }

  /** Many sites answer 404 without www, or under one scheme, while the page is there. */
  private boolean hasPageAtOtherOrigin(Route failed) {
    Route page = sentPages.get(failed.from().sourceKey());
    return page != null
        && !page.from().equals(failed.from())
        && !page.to().equals(failed.to())
        && !failed.time().isAfter(page.time().plus(CaptureDocuments.SAME_CRAWL));
  }

  /** Of a source's spellings, a link names the one that starts the chain. */
  private static Collection<Route> oneForEachSource(List<Route> routes) {
    Map<String, Route> bySource = new LinkedHashMap<>();
    for (Route route : routes) {
      Comparator<Route> order =
          isWellKnown(route.from())
              ? BY_ORIGIN
              : Comparator.comparingInt(Route::hops).reversed().thenComparing(BY_ORIGIN);
      bySource.merge(route.from().sourceKey(), route, BinaryOperator.minBy(order));
    }
    return bySource.values();
  }

  private boolean isImported(WebUrl url) {
    return wanted.test(url) && Domains.find(url.host()) != null;
  }

  private static boolean isHome(WebUrl url) {
    return url.resource().equals("/");
  }

  private static boolean isWellKnown(WebUrl url) {
    return Roles.SITE_PATHS.contains(url.resource());
  }
}
