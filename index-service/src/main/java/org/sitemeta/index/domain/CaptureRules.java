package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.CaptureDocuments;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Imported;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceLink;

/**
 * What a capture from an archive does to its domain. It belongs to no visit: it brings its own
 * target, and is ordered by the time of its capture.
 *
 * <p>Unless a source is kept current, nothing here makes it due. What a capture links to gets the
 * outcome {@code not-captured}, until a capture of its own arrives.
 */
public final class CaptureRules {
  /** A capture that is dated further ahead has a wrong date. */
  private static final long CLOCK_SKEW_MILLIS = 300_000;

  /** The time of a capture with a missing or wrong date, which any other outranks. */
  private static final long UNDATED = 1;

  private final RuleContext context;
  private final Domain domain;
  private final Parsed result;
  private final Fetch fetch;
  private final Imported imported;
  private final long capturedAt;

  CaptureRules(RuleContext context, Parsed result, Imported imported) {
    this.context = context;
    this.result = result;
    this.imported = imported;
    domain = context.domain();
    fetch = result.getFetch();
    long time = fetch.getFetchedAt().toEpochMilli();
    capturedAt = time > context.now() + CLOCK_SKEW_MILLIS ? UNDATED : Math.max(UNDATED, time);
  }

  /** Reads in two statements the rows that these captures of one domain will need. */
  public static void prefetch(Domain domain, List<Fetch> captures) {
    List<String> targets = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (Fetch capture : captures) {
      String site = capture.getSource().split("/", 2)[0];
      targets.addAll(List.of(site, capture.getSource()));
      sources.addAll(List.of(WellKnownPath.HOME.keyOf(site), capture.getSource()));
    }
    domain.targets().prefetch(targets);
    domain.sources().prefetch(sources);
  }

  /** Returns the outcome that the capture gave its source, or null if it was not applied. */
  @Nullable SourceOutcome apply(Iterable<ParsedAdjunct> adjuncts) {
    WebUrl url = WebUrl.parse(fetch.getUrl());
    Target target = new Target(domain.name(), url, true);
    if (ImportedTargets.keepsOut(domain, target)) {
      return null;
    }
    domain.setImporting(true);
    try {
      ImportedTargets.add(context, target, imported.getRefresh());
      Source source = domain.source(fetch.getSource());
      SourceOutcome outcome =
          source != null && supersedes(source) ? update(source, url, adjuncts) : null;
      domain.completeIfDone(context.now());
      if (domain.visits().open() == null && domain.isLive()) {
        domain.publishStatusIfOutdated(context.now());
      }
      return outcome;
    } finally {
      domain.setImporting(false);
    }
  }

  /**
   * Between captures, a page outranks a failure whatever their times. So the order of reading does
   * not matter, and another crawler's bad luck costs no data.
   */
  private boolean supersedes(Source source) {
    SourceOutcome known = source.outcome();
    if (known == null) {
      return true;
    }
    boolean newer = capturedAt > source.fetchedAt();
    boolean failure = isFailure(outcomeName(), reason());
    long lead = capturedAt - source.fetchedAt();
    long sameCrawl = CaptureDocuments.SAME_CRAWL.toMillis();
    if (source.isCaptured() && isFailure(known.name(), known.reason())) {
      boolean moved = hasMoved(known.reason(), source.finalUrl(), fetch.getFinalUrl());
      if (!failure) {
        return !moved || lead >= -sameCrawl;
      }
      // Else a later failure would let the page from before the move back in.
      return newer && (!moved || FetchResults.NOT_CAPTURED.equals(reason()));
    }
    if (source.isOnlyCaptured() && hasMoved(reason(), fetch.getFinalUrl(), source.finalUrl())) {
      return lead > sameCrawl;
    }
    boolean barredUs = !source.isCaptured() && known.is(SourceOutcome.DISALLOWED);
    return newer && !failure && !barredUs && (source.isOnlyCaptured() || !givesLess(source));
  }

  /**
   * Tells whether a result is a redirect to another domain's page that was not captured. That is an
   * answer, unless the other result is from that domain too: a missing page removes nothing.
   */
  private boolean hasMoved(
      @Nullable String reason, @Nullable String finalUrl, @Nullable String otherFinalUrl) {
    if (!FetchResults.NOT_CAPTURED.equals(reason)) {
      return false;
    }
    String to = domainOf(finalUrl);
    return !to.equals(domain.name()) && !to.equals(domainOf(otherFinalUrl));
  }

  private String domainOf(@Nullable String finalUrl) {
    WebUrl url = finalUrl == null ? null : WebUrl.find(finalUrl);
    String name = url == null ? null : Domains.find(url.host());
    return name == null ? domain.name() : name;
  }

  /** Tells whether the capture may lack records or links that a fetch of the source would give. */
  private boolean givesLess(Source source) {
    return isReadDifferently(source)
        || (imported.getTruncated() && (source.adjunctCount() > 0 || !source.links().isEmpty()));
  }

  /** A capture is parsed as a plain document, which a visit of this source would not be. */
  private boolean isReadDifferently(Source source) {
    return source.content().isIdentifiedByLinks()
        || source.isListed()
        || (source.role().equals(Roles.PAGE) && fetch.getResult().equals(FetchResults.FETCHED));
  }

  private @Nullable SourceOutcome update(
      Source source, WebUrl url, Iterable<ParsedAdjunct> adjuncts) {
    long dueBefore = source.dueAt();
    boolean wasLive = !source.isCaptured();
    source.recordCapture(url.origin());
    if (!source.isKeptCurrent()) {
      leaveOutNewLinksToOtherDomains(source);
      // No second fetch will come to confirm that a page has lost its content.
      source.awaitConfirmation(0);
    }
    SourceOutcome outcome = new SourceUpdate(context, source).apply(result, adjuncts);
    context.reconciler().applyLimit(source);
    if (outcome != null) {
      source.recordFinalUrl(fetch.getFinalUrl());
      source.recordOutcome(outcome, capturedAt);
      domain.markStatusOutdated();
      context.activeSmbmeta().afterResultOf(source);
    }
    schedule(source, wasLive ? dueBefore : 0);
    if (source.isWanted()) {
      source.scheduleAt(dueBefore);
      wantLinks(source);
    }
    return outcome;
  }

  private void schedule(Source source, long plannedFetch) {
    if (!source.isKeptCurrent()) {
      source.cancelConfirmation();
      source.scheduleAt(plannedFetch);
    } else if (!source.isUnconfirmed()) {
      long staleAt =
          isFailure(outcomeName(), reason()) ? 0 : capturedAt + context.policy().firstInterval();
      source.scheduleAt(plannedFetch == 0 ? Math.max(context.now(), staleAt) : plannedFetch);
    }
  }

  /** The fetch that a submission waits for will find these links known, and not ask for them. */
  private void wantLinks(Source source) {
    for (Source linked :
        SourceGraph.reachableFrom(domain, List.of(source.key()), link -> true, all -> true)) {
      if (linked.isCaptured() && !linked.isWanted()) {
        domain.want(linked, source.priority() == VisitPriority.URGENT, context.now());
      }
    }
  }

  /** The other domain would fetch them. Those that an archive has are imported by themselves. */
  private void leaveOutNewLinksToOtherDomains(Source source) {
    List<SourceLink> kept = new ArrayList<>();
    for (SourceLink each : result.getLinks()) {
      DiscoveredLink link = each.getReference() ? DiscoveredLink.of(each, domain.name()) : null;
      if (link == null || !link.isCrossDomain() || source.followedLinks().contains(link)) {
        kept.add(each);
      }
    }
    result.setLinks(kept);
  }

  private String outcomeName() {
    String read = result.getOutcome();
    return read != null && fetch.getResult().equals(FetchResults.FETCHED)
        ? read
        : fetch.getResult();
  }

  private @Nullable String reason() {
    return fetch.getResult().equals(FetchResults.FETCHED) ? result.getReason() : fetch.getReason();
  }

  /** Tells whether an outcome says nothing of what the document holds. */
  private static boolean isFailure(String outcome, @Nullable String reason) {
    return outcome.equals(SourceOutcome.FAILED)
        || outcome.equals(SourceOutcome.INVALID)
        || FetchResults.NOT_CAPTURED.equals(reason);
  }
}
