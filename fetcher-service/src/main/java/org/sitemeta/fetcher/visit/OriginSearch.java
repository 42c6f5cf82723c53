package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.VisitSource;

/**
 * Finds the origin that serves a site: the first that gives a document for one of the visit's
 * sources or for the home page. The results on the way are kept, so nothing is asked for twice.
 */
final class OriginSearch {
  private final VisitClients clients;
  private final List<OriginAttempt> candidates;
  private final List<OriginAttempt> tried = new ArrayList<>(4);
  private final List<VisitSource> sources;
  private final String homeKey;
  private final int wanted;

  /** The sources are the site's well-known paths, in the order to ask for them. */
  OriginSearch(VisitClients clients, String site, List<VisitSource> sources) {
    this.clients = clients;
    this.sources = new ArrayList<>(sources);
    homeKey = site + "/";
    wanted = sources.size();
    candidates = OriginAttempt.candidates(site, remembered(sources));
    if (sources.stream().noneMatch(source -> source.getSource().equals(homeKey))) {
      this.sources.add(new VisitSource(homeKey, Roles.HOME, null, null, null, null, null));
    }
  }

  private static @Nullable String remembered(List<VisitSource> sources) {
    return sources.stream().anyMatch(VisitSource::getProbe)
        ? null
        : sources.stream()
            .map(VisitSource::getOrigin)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /**
   * Returns the origin that serves the site, or else the one whose results say most. Fails only if
   * the search has to be postponed.
   */
  CompletableFuture<OriginAttempt> run() {
    return tryOrigin(0);
  }

  /** Returns the site's origin of that name, or null if it has none. */
  @Nullable OriginAttempt origin(@Nullable String name) {
    return candidates.stream().filter(each -> each.origin().equals(name)).findAny().orElse(null);
  }

  /** Returns the other origin of the site that this one's home page led to, if that served it. */
  @Nullable OriginAttempt homeRedirectTarget(OriginAttempt attempt) {
    Document home = attempt.result(homeKey);
    WebUrl end = home == null || !isServed(home) ? null : finalUrl(home.getFetch());
    OriginAttempt target = end == null ? null : origin(end.origin());
    return attempt.equals(target) ? null : target;
  }

  /** Returns a source's result at an origin, and asks for it if that has not been done. */
  CompletableFuture<Document> fetch(OriginAttempt attempt, VisitSource source) {
    Document known = attempt.result(source.getSource());
    if (known != null) {
      return completedFuture(known);
    }
    FetchFailure unreachable = attempt.unreachable();
    return unreachable != null
        ? completedFuture(new SourceFetch(clients, source).failed(unreachable))
        : new SourceFetch(clients, source).runAt(attempt.home());
  }

  static boolean isServed(Document document) {
    String result = document.getFetch().getResult();
    return result.equals(FetchResults.FETCHED) || result.equals(FetchResults.NOT_MODIFIED);
  }

  private CompletableFuture<OriginAttempt> tryOrigin(int index) {
    if (index == candidates.size()) {
      return completedFuture(OriginAttempt.mostInformative(tried));
    }
    OriginAttempt attempt = candidates.get(index);
    return clients
        .robots()
        .of(attempt.home(), true)
        .handle((rules, fault) -> fault)
        .thenCompose(fault -> afterRobots(attempt, fault))
        .thenCompose(found -> found ? completedFuture(attempt) : tryOrigin(index + 1));
  }

  private CompletableFuture<Boolean> afterRobots(OriginAttempt attempt, @Nullable Throwable fault) {
    if (fault != null
        && (!(fault instanceof FetchFailure failure) || failure.stage() == Stage.POSTPONED)) {
      return failedFuture(fault);
    }
    if (fault instanceof FetchFailure failure && failure.stage() != Stage.RESPONDED) {
      attempt.markUnreachable(failure);
      tried.add(attempt);
      return completedFuture(false);
    }
    OriginAttempt target = origin(clients.robots().redirectTarget(attempt.origin()));
    if (target != null && target.responded()) {
      // It only forwards to an origin that has already been asked.
      return completedFuture(false);
    }
    boolean alternative = tried.stream().anyMatch(OriginAttempt::responded);
    tried.add(attempt);
    return trySource(attempt, 0, alternative);
  }

  /**
   * An alternative is left at its first failure, so that a site that is down costs few requests.
   */
  private CompletableFuture<Boolean> trySource(
      OriginAttempt attempt, int index, boolean alternative) {
    SourceFetch fetch = new SourceFetch(clients, sources.get(index));
    return (index < wanted ? fetch.runAt(attempt.home()) : fetch.probe(attempt.home()))
        .thenCompose(
            document -> {
              Fetch result = document.getFetch();
              if (result.getResult().equals(FetchResults.NOT_TRIED)) {
                throw postponement(result);
              }
              attempt.add(document);
              if (endsSearch(document)) {
                return completedFuture(true);
              }
              boolean failed = result.getResult().equals(FetchResults.FAILED);
              return index + 1 == sources.size() || (failed && (alternative || index + 1 == wanted))
                  ? completedFuture(false)
                  : trySource(attempt, index + 1, alternative);
            });
  }

  /**
   * A robots.txt rule or a request to slow down is the site's own answer, and is not taken to
   * another origin. Under a long Crawl-delay a visit has one request, and must keep its result.
   */
  private boolean endsSearch(Document document) {
    Fetch fetch = document.getFetch();
    if (isServed(document) || fetch.getResult().equals(FetchResults.DISALLOWED)) {
      return true;
    }
    WebUrl end = finalUrl(fetch);
    return fetch.getRetryAt() != null
        || "http-429".equals(fetch.getReason())
        || "http-429".equals(fetch.getCause())
        || (end != null && clients.http().hasLongDelay(end.host()));
  }

  private static @Nullable WebUrl finalUrl(Fetch fetch) {
    return fetch.getFinalUrl() == null ? null : WebUrl.find(fetch.getFinalUrl());
  }

  private static FetchFailure postponement(Fetch fetch) {
    return new FetchFailure(
        Stage.POSTPONED,
        Objects.requireNonNull(fetch.getReason()),
        Objects.requireNonNull(fetch.getMessage()),
        fetch.getRetryAt());
  }
}
