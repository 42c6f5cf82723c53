package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

/**
 * Fetches one site's well-known paths, which name no origin. A document is reported as gone only by
 * the origin that it came from.
 */
final class SiteFetch {
  private final VisitClients clients;
  private final String site;
  private final List<VisitSource> sources;
  private @Nullable OriginSearch search;
  private @Nullable CompletableFuture<OriginAttempt> found;

  SiteFetch(VisitClients clients, String site, List<VisitSource> sources) {
    this.clients = clients;
    this.site = site;
    this.sources = sources;
  }

  static String siteOf(VisitSource source) {
    int slash = source.getSource().indexOf('/');
    return slash < 0 ? source.getSource() : source.getSource().substring(0, slash);
  }

  static boolean isHome(VisitSource source) {
    return source.getSource().indexOf('/') == source.getSource().length() - 1;
  }

  /** Returns a future that never fails. The first call searches for the origin. */
  CompletableFuture<Document> fetch(VisitSource source) {
    try {
      if (search == null || found == null) {
        search = new OriginSearch(clients, site, sources);
        found = search.run();
      }
    } catch (BadTargetException e) {
      FetchFailure failure = FetchFailure.notConnected("bad-url", FetchFailure.rootMessage(e));
      return completedFuture(new SourceFetch(clients, source).failed(failure));
    }
    OriginSearch origins = search;
    return found
        .thenCompose(serving -> fetch(origins, serving, source))
        .exceptionally(fault -> new SourceFetch(clients, source).failed(fault));
  }

  private CompletableFuture<Document> fetch(
      OriginSearch origins, OriginAttempt serving, VisitSource source) {
    // The home page keeps its redirect, whose target may be a page of any name.
    OriginAttempt target = isHome(source) ? null : origins.homeRedirectTarget(serving);
    OriginAttempt first = target == null ? serving : target;
    OriginAttempt remembered = origins.origin(source.getOrigin());
    return origins
        .fetch(first, source)
        .thenCompose(
            document -> {
              serving.dropBody(source.getSource());
              if (OriginSearch.isServed(document) || is(FetchResults.NOT_TRIED, document)) {
                return completedFuture(document);
              }
              if (remembered != null && !remembered.equals(first)) {
                return origins
                    .fetch(remembered, source)
                    .thenApply(own -> choose(source, document, own));
              }
              if (target != null && is(FetchResults.ABSENT, document) && !forwardsAll(serving)) {
                return origins
                    .fetch(serving, source)
                    .thenApply(other -> OriginSearch.isServed(other) ? other : document);
              }
              return completedFuture(document);
            })
        .thenApply(document -> markFallback(document, remembered));
  }

  /** Decides between a result without a document and that of the remembered origin. */
  private static Document choose(VisitSource source, Document other, Document own) {
    if (OriginSearch.isServed(own)) {
      return own;
    }
    // Under a long Crawl-delay a visit has one request, so waiting for both would never end.
    boolean delayed = "host-delay".equals(own.getFetch().getReason());
    if (source.getBodyHash() != null && !delayed) {
      return own;
    }
    Fetch fetch = own.getFetch();
    boolean answered = is(FetchResults.ABSENT, own) || is(FetchResults.DISALLOWED, own);
    return answered
        ? other
        : asFallback(other, fetch.getCause() != null ? fetch.getCause() : fetch.getReason());
  }

  /** An origin that redirects even its robots.txt has no files of its own. */
  private boolean forwardsAll(OriginAttempt attempt) {
    return clients.robots().redirectTarget(attempt.origin()) != null;
  }

  private static Document markFallback(Document document, @Nullable OriginAttempt remembered) {
    String origin = document.getFetch().getOrigin();
    String failure =
        remembered == null || origin == null || origin.equals(remembered.origin())
            ? null
            : remembered.failureCode();
    return asFallback(document, failure);
  }

  /** Marks a result if the remembered origin had this failure. */
  private static Document asFallback(Document document, @Nullable String failure) {
    if (failure != null && !is(FetchResults.FAILED, document)) {
      document.getFetch().setFallback(true);
      document.getFetch().setCause(failure);
    }
    return document;
  }

  private static boolean is(String result, Document document) {
    return document.getFetch().getResult().equals(result);
  }
}
