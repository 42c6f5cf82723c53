package org.sitemeta.fetcher.archive;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.CaptureDocuments;

/** The latest redirects that were read, by which a page is traced back to the URL asked for. */
final class CapturedRedirects {
  /** A site may redirect every retired URL to one page. */
  private static final int MAX_ROUTES = 100;

  private final long maxBytes;
  private final int maxHops;
  private final Consumer<Route> deadEnds;
  private final Map<WebUrl, Redirect> byOrigin = new LinkedHashMap<>();
  private final Map<WebUrl, Set<Redirect>> byTarget = new HashMap<>();
  private long bytes;

  /**
   * A chain of redirects.
   *
   * @param time when the oldest of its redirects to another source was captured
   * @param whole followed back, it starts at a URL that was asked for; followed on, it has ended
   */
  record Route(WebUrl from, WebUrl to, Instant time, int hops, boolean whole) {}

  private static final class Redirect {
    final WebUrl from;
    final WebUrl to;
    Instant time;

    /** How often it was captured since it last led to a capture. */
    int unanswered = 1;

    boolean resolved;

    Redirect(WebUrl from, WebUrl to, Instant time) {
      this.from = from;
      this.to = to;
      this.time = time;
    }

    long size() {
      return 600L + from.resource().length() + to.resource().length();
    }
  }

  /** A redirect that is dropped without having led to a capture goes to {@code deadEnds}. */
  CapturedRedirects(long maxBytes, int maxHops, Consumer<Route> deadEnds) {
    this.maxBytes = maxBytes;
    this.maxHops = maxHops;
    this.deadEnds = deadEnds;
  }

  void add(WebUrl from, WebUrl to, Instant time) {
    Redirect known = byOrigin.get(from);
    if (known != null && known.to.equals(to)) {
      known.unanswered++;
      known.time = time.isAfter(known.time) ? time : known.time;
    } else if (!from.equals(to) && (known == null || !time.isBefore(known.time))) {
      if (known != null) {
        remove(known);
      }
      Redirect redirect = new Redirect(from, to, time);
      byOrigin.put(from, redirect);
      byTarget.computeIfAbsent(to, absent -> new LinkedHashSet<>(2)).add(redirect);
      bytes += redirect.size();
      dropOldest();
    }
  }

  boolean leadTo(WebUrl url) {
    return byTarget.containsKey(url);
  }

  /** Returns the newest redirect of a URL, if it has one. */
  @Nullable Route from(WebUrl url) {
    Redirect redirect = byOrigin.get(url);
    return redirect == null ? null : new Route(url, redirect.to, redirect.time, 1, false);
  }

  /**
   * Returns how many of a URL's captures up to this time were made for another URL's sake. A
   * redirect that has had its capture, or is from an earlier crawl, explains none.
   */
  int countTo(WebUrl url, Instant capturedAt) {
    Instant crawlStart = capturedAt.minus(CaptureDocuments.SAME_CRAWL);
    return to(url).stream()
        .limit(MAX_ROUTES)
        .filter(each -> !each.time.isBefore(crawlStart))
        .mapToInt(each -> each.unanswered)
        .sum();
  }

  /** Returns the chains that end at a capture, the shortest first, and notes them as resolved. */
  List<Route> resolve(WebUrl end, Instant capturedAt) {
    List<Route> routes = new ArrayList<>();
    Set<WebUrl> seen = new HashSet<>(List.of(end));
    Deque<Route> next = new ArrayDeque<>(List.of(new Route(end, end, capturedAt, 0, false)));
    for (Route route = next.poll(); route != null && route.hops() < maxHops; route = next.poll()) {
      for (Redirect redirect : to(route.from())) {
        boolean room = routes.size() < MAX_ROUTES || redirect.from.resource().equals("/");
        if (room && seen.add(redirect.from)) {
          boolean asked =
              !leadTo(redirect.from) || redirect.unanswered > countTo(redirect.from, redirect.time);
          redirect.resolved = true;
          redirect.unanswered = 0;
          boolean older =
              redirect.time.isBefore(route.time())
                  && !redirect.from.sourceKey().equals(redirect.to.sourceKey());
          Instant time = older ? redirect.time : route.time();
          routes.add(new Route(redirect.from, end, time, route.hops() + 1, asked));
          next.add(routes.get(routes.size() - 1));
        }
      }
    }
    return routes;
  }

  /** Reports the dead ends that are left, at the end of the input. */
  void finish() {
    byOrigin.values().forEach(this::reportIfDeadEnd);
  }

  private void dropOldest() {
    while (bytes > maxBytes) {
      Redirect oldest = byOrigin.values().iterator().next();
      reportIfDeadEnd(oldest);
      remove(oldest);
    }
  }

  private void reportIfDeadEnd(Redirect redirect) {
    if (!redirect.resolved) {
      deadEnds.accept(follow(redirect));
    }
  }

  private Route follow(Redirect first) {
    WebUrl end = first.to;
    int hops = 1;
    for (Redirect next = byOrigin.get(end);
        next != null && hops < maxHops;
        next = byOrigin.get(end)) {
      end = next.to;
      hops++;
    }
    return new Route(first.from, end, first.time, hops, !byOrigin.containsKey(end));
  }

  private Set<Redirect> to(WebUrl url) {
    return byTarget.getOrDefault(url, Set.of());
  }

  private void remove(Redirect redirect) {
    byOrigin.remove(redirect.from);
    byTarget.computeIfPresent(
        redirect.to, (url, all) -> all.remove(redirect) && all.isEmpty() ? null : all);
    bytes -= redirect.size();
  }
}
