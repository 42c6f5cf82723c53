package org.sitemeta.cli.extract.sites;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.extract.reading.CaptureParser;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.CaptureDocuments;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.SourceLink;

/**
 * Harvests a site from captures in place of the web: its well-known files, its home page, and what
 * those link to. A source that was not captured is left out. Thread-safe.
 */
public final class ArchiveHarvest {
  /** A redirect to a page that was not captured still tells where the site has gone. */
  private static final String NOT_CAPTURED = "not-captured";

  /** A site's adjuncts are in memory together. Past so many encoded bytes, no link is followed. */
  private static final long MAX_SITE_BYTES = 8 << 20;

  /** A source to read. Its URL is null where a path is asked of whichever origin has it. */
  private record Wanted(String key, String role, @Nullable WebUrl url) {}

  /**
   * Where a source's redirects end: at a page, or with the reason of a failure.
   *
   * @param time of the last capture, or of a redirect to another source from an earlier crawl
   */
  private record Fetched(
      WebUrl asked,
      WebUrl last,
      Instant time,
      @Nullable StoredCapture page,
      @Nullable String failure) {
    /** That a page is gone or has moved counts only against the pages of earlier crawls. */
    Instant rank() {
      if (failure == null) {
        return time;
      }
      boolean gone = CaptureDocuments.result(failure).equals(FetchResults.ABSENT);
      boolean moved = !Objects.equals(Domains.find(asked.host()), Domains.find(last.host()));
      return gone || moved ? time.minus(CaptureDocuments.SAME_CRAWL) : Instant.MIN;
    }
  }

  private final CaptureStore captures;
  private final CaptureParser parser;
  private final int maxRedirects;
  private final int maxDiscovered;

  public ArchiveHarvest(
      CaptureStore captures, CaptureParser parser, int maxRedirects, int maxDiscovered) {
    this.captures = captures;
    this.parser = parser;
    this.maxRedirects = maxRedirects;
    this.maxDiscovered = maxDiscovered;
  }

  /** Returns the sources of a site, which has its port where that is not the default. */
  public List<SourceResult> sources(String site, String domain) {
    Deque<Wanted> queue = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    for (String path : Roles.SITE_PATHS) {
      queue.add(new Wanted(site + path, Roles.ofPath(path), null));
      seen.add(site + path);
    }
    int maxSources = seen.size() + maxDiscovered;
    List<SourceResult> sources = new ArrayList<>();
    long bytes = 0;
    for (Wanted source = queue.poll(); source != null; source = queue.poll()) {
      if (source.url() != null && bytes > MAX_SITE_BYTES) {
        break;
      }
      Fetched fetched = fetch(source);
      if (fetched == null) {
        continue;
      }
      StoredCapture page = fetched.page();
      if (page == null) {
        sources.add(failed(fetched, source.role()));
        continue;
      }
      ParseResult result =
          parser.parse(
              fetched.asked(),
              domain,
              source.role(),
              page.bodyBytes(),
              () -> captures.withBody(page));
      bytes += result.entries().stream().mapToLong(ParseResult.Entry::size).sum();
      sources.add(
          new SourceResult(
              fetched.asked().toString(),
              fetched.last().toString(),
              source.role(),
              result.outcome().text(),
              result.reason(),
              result.adjuncts()));
      for (SourceLink link : result.links()) {
        WebUrl url = link.getReference() ? null : WebUrl.find(link.getUrl());
        if (url != null && seen.size() < maxSources && seen.add(url.sourceKey())) {
          queue.add(new Wanted(url.sourceKey(), link.getRole(), url));
        }
      }
    }
    return sources;
  }

  /** Of a source's spellings it takes the newest answer, and of equals the one asked for. */
  private @Nullable Fetched fetch(Wanted source) {
    return captures.spellings(source.key()).stream()
        .map(this::follow)
        .min(
            Comparator.comparing(Fetched::rank, Comparator.reverseOrder())
                .thenComparing(fetched -> fetched.page() == null)
                .thenComparing(fetched -> !fetched.asked().equals(source.url())))
        .orElse(null);
  }

  private Fetched follow(StoredCapture first) {
    Set<WebUrl> visited = new HashSet<>();
    StoredCapture capture = first;
    Instant oldestRedirect = Instant.MAX;
    for (WebUrl next = first.redirect(); next != null; next = capture.redirect()) {
      visited.add(capture.url());
      if (visited.contains(next) || visited.size() > maxRedirects) {
        String reason = visited.contains(next) ? "redirect-loop" : "too-many-redirects";
        return new Fetched(first.url(), capture.url(), first.time(), null, reason);
      }
      if (!next.sourceKey().equals(capture.url().sourceKey())
          && capture.time().isBefore(oldestRedirect)) {
        oldestRedirect = capture.time();
      }
      capture = captures.find(next);
      if (capture == null) {
        return new Fetched(first.url(), next, first.time(), null, NOT_CAPTURED);
      }
    }
    boolean outdated = oldestRedirect.isBefore(capture.time().minus(CaptureDocuments.SAME_CRAWL));
    return new Fetched(
        first.url(),
        capture.url(),
        outdated ? oldestRedirect : capture.time(),
        capture.isPage() ? capture : null,
        capture.failure());
  }

  private static SourceResult failed(Fetched fetched, String role) {
    String failure = String.valueOf(fetched.failure());
    return new SourceResult(
        fetched.asked().toString(),
        fetched.last().toString(),
        role,
        failure.equals(NOT_CAPTURED) ? FetchResults.ABSENT : CaptureDocuments.result(failure),
        failure,
        List.of());
  }
}
