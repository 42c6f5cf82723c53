package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;

/**
 * One registrable domain, as a transaction that has locked it sees it. Its own fields are its
 * counts and its open visit. Its targets and sources are rows that are read as they are needed.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class Domain {
  private final DomainSubmissionState submitted = new DomainSubmissionState();
  private final DomainVisitState visits = new DomainVisitState();
  private final SourceCounts sourceCounts = new SourceCounts();
  private final CrossDomainLinks crossDomainLinks = new CrossDomainLinks();

  private long nextSourcePosition;

  private long submittedAt;
  private long completedAt;

  /** A source of the pending submission has its result. */
  private boolean begun;

  /** The source that the SMBmeta adjunct comes from. */
  private @Nullable String smbmeta;

  /** Its rows in the adjunct table, and how many of those wait for the brake's release. */
  private long adjuncts;

  private long held;

  /** Null unless a sitemap or a store locator has led to pages. */
  private @Nullable UrlShapeTrials shapes;

  private long statusSentAt;

  /** An archive has added a target. */
  private boolean imports;

  /** The status has changed, and is published when the visit ends. */
  @JsonAlias("news")
  private boolean statusOutdated;

  private transient String name = "";
  private transient boolean statusDue;
  private transient boolean importing;
  private transient boolean holdsDropped;
  private transient LazyRows<Source> sources = sourceRows(null);
  private transient @Nullable SourceLoader sourceLoader;

  Domain() {}

  /** Returns a domain of which nothing is stored. */
  public static Domain named(String name) {
    Domain domain = new Domain();
    domain.name = name;
    return domain;
  }

  void setName(String storedName) {
    name = storedName;
  }

  void attach(RowLoader<SubmittedTarget> storedTargets, SourceLoader storedSources) {
    submitted.attach(storedTargets);
    sources = sourceRows(storedSources);
    sourceLoader = storedSources;
  }

  public String name() {
    return name;
  }

  /** Tells whether it is harvested. What is left of a forgotten domain is not. */
  public boolean isLive() {
    return sourceCounts.all() > 0;
  }

  /** Tells whether a submission is waiting for a result. */
  public boolean isPending() {
    return sourceCounts.wanted() > 0;
  }

  /**
   * Tells whether pages that a sitemap or a locator names are still to be read for the first time.
   */
  public boolean hasUnreadListedPages() {
    return sourceCounts.unreadListed() > 0;
  }

  /** Returns the priority of the visit that is out, or null if none is. */
  public @Nullable VisitPriority openVisitPriority() {
    OpenVisit visit = visits.open();
    return visit == null ? null : visit.priority();
  }

  /** Tells whether the visit that is out still lacks this source's result. */
  public boolean isBeingFetched(Source source) {
    OpenVisit visit = visits.open();
    return visit != null && visit.awaited().contains(source.key());
  }

  /** Returns how many visits have ended since it was read. */
  public int visitsEnded() {
    return visits.ended();
  }

  DomainVisitState visits() {
    return visits;
  }

  /** Returns the queue that it waits in when no visit is out. */
  ScheduleQueueKind queue() {
    if (sourceCounts.with(VisitPriority.URGENT) > 0) {
      return ScheduleQueueKind.URGENT;
    }
    if (!isPending()) {
      return ScheduleQueueKind.REFRESH;
    }
    return begun ? ScheduleQueueKind.BEGUN : ScheduleQueueKind.BULK;
  }

  // Targets

  public LazyRows<SubmittedTarget> targets() {
    return submitted.rows();
  }

  public @Nullable SubmittedTarget target(String key) {
    return targets().get(key);
  }

  /** Returns the targets that are new, forgotten or have other references since it was read. */
  public List<SubmittedTarget> changedTargets() {
    return Stream.concat(targets().removed().stream(), targets().inMemory().stream())
        .filter(SubmittedTarget::isChanged)
        .toList();
  }

  public int targetCount() {
    return submitted.liveCount();
  }

  /** Returns the keys of the targets that have turned out to be sitemaps. */
  public Set<String> sitemapTargets() {
    return submitted.sitemapTargets();
  }

  /** Tells whether a FORGET was applied since it was read, in its first step or a later. */
  public boolean isForgetting() {
    return submitted.wasForgetContinued()
        || changedTargets().stream().anyMatch(SubmittedTarget::wasJustForgotten);
  }

  /** Tells whether a FORGET has yet to remove pages of a sitemap or a store locator. */
  public boolean hasRetiringLists() {
    return submitted.hasRetiringLists();
  }

  DomainSubmissionState submitted() {
    return submitted;
  }

  // Sources

  public LazyRows<Source> sources() {
    return sources;
  }

  public @Nullable Source source(String key) {
    return sources.get(key);
  }

  /** Returns the sources that were added, or say something else than when they were read. */
  public List<Source> changedSources() {
    return sources.inMemory().stream().filter(Source::isChanged).toList();
  }

  /** Returns the sources that got an outcome since it was read, be it the same as before. */
  public List<Source> sourcesWithResults() {
    return sources.inMemory().stream().filter(Source::hasNewResult).toList();
  }

  public List<Source> removedSources() {
    return sources.removed();
  }

  /** Returns a site's well-known paths, and all the sources that they lead to but listed ones. */
  public List<Source> sourcesReachedFrom(String site) {
    return SourceGraph.reachableFrom(
        this, WellKnownPath.keysOf(site), link -> !link.isListed(), source -> true);
  }

  /** Tells whether any source belongs to a sitemap or a store locator. */
  public boolean hasPageLists() {
    return shapes != null;
  }

  UrlShapeTrials shapeTrials() {
    shapes = shapes == null ? new UrlShapeTrials() : shapes;
    return shapes;
  }

  /** Returns how many sources have each {@link SourceOutcome#code}. */
  public Map<String, Integer> outcomeCounts() {
    return sourceCounts.outcomes();
  }

  /** Returns each {@code outcome:reason} and {@code outcome:cause} by which it can be found. */
  public Set<String> outcomeCodes() {
    return sourceCounts.codes();
  }

  public int sourceCount() {
    return sourceCounts.all();
  }

  SourceCounts sourceCounts() {
    return sourceCounts;
  }

  /** Returns what reads the sources that are not in memory, or null if there are none. */
  @Nullable SourceLoader unreadSources() {
    return sources.isComplete() ? null : sourceLoader;
  }

  void addSource(String key, Source source) {
    source.identify(key, nextSourcePosition++);
    sources.add(source);
    sourceCounts.add(source, 1);
    if (importing) {
      source.awaitCapture();
    }
  }

  /** While a capture is applied, the sources that are added are not made due. */
  void setImporting(boolean isImporting) {
    importing = isImporting;
  }

  void removeSource(Source source) {
    sources.remove(source);
    sourceCounts.add(source, -1);
    source.countIn(new SourceCounts());
    shapes = sourceCounts.hasListed() ? shapes : null;
    statusOutdated = true;
  }

  /** Tells whether a result of this visit would still apply to the source. */
  public boolean awaits(String key, long visit) {
    Source source = sources.get(key);
    return source != null && !source.hasResultOf(visit) && visit <= visits.lastNumber();
  }

  CrossDomainLinks crossDomainLinks() {
    return crossDomainLinks;
  }

  /** Hands over what other domains must learn. */
  public List<CrossDomainLinkChange> takeLinkChanges() {
    return crossDomainLinks.takeChanges();
  }

  // Adjuncts

  /** Returns the ranges of IDs in which a source is known to have adjuncts. */
  public List<String> adjunctRangesOf(String key) {
    List<String> ranges = new ArrayList<>();
    Source source = sources.get(key);
    if (source != null && source.adjunctCount() > 0) {
      ranges.add(AdjunctIds.prefix(key));
    }
    if (ActiveSmbmeta.is(this, key)) {
      ranges.add(AdjunctIds.SMBMETA);
    }
    return ranges;
  }

  public long adjuncts() {
    return adjuncts;
  }

  public long held() {
    return held;
  }

  /** Takes note of adjuncts that the store added or removed, and of removals held or not. */
  public void count(long moreAdjuncts, long moreHeld) {
    adjuncts += moreAdjuncts;
    held += moreHeld;
    holdsDropped |= moreHeld < 0;
  }

  /** Tells whether the last of its held removals was released or undone since it was read. */
  public boolean haveHoldsJustEnded() {
    return holdsDropped && held == 0;
  }

  @Nullable String smbmetaSource() {
    return smbmeta;
  }

  void setSmbmetaSource(@Nullable String key) {
    smbmeta = key;
  }

  // The status

  long submittedAt() {
    return submittedAt;
  }

  long completedAt() {
    return completedAt;
  }

  long statusSentAt() {
    return statusSentAt;
  }

  void recordSubmission(long now) {
    submittedAt = now;
  }

  void recordImport(long now) {
    imports = true;
    submittedAt = submittedAt == 0 ? now : submittedAt;
  }

  /** Tells whether an archive has ever added a target. */
  public boolean hasImports() {
    return imports;
  }

  /** Makes a source due now, and the domain pending until a later visit gives a result for it. */
  void want(Source source, boolean urgent, long now) {
    source.want(visits.lastNumber(), urgent, now);
    visits.endBackOff();
    completedAt = 0;
  }

  void markBegun() {
    begun = true;
  }

  /** Notes the end of a submission, if this is it. */
  void completeIfDone(long now) {
    if (completedAt == 0 && isLive() && !isPending()) {
      completedAt = now;
      begun = false;
      publishStatus(now);
    }
  }

  void markStatusOutdated() {
    statusOutdated = true;
  }

  void publishStatusIfOutdated(long now) {
    if (statusOutdated) {
      publishStatus(now);
    }
  }

  void publishStatus(long now) {
    statusDue = true;
    statusSentAt = now;
    statusOutdated = false;
  }

  /** Has its status published as it is. */
  public void republishStatus() {
    statusDue = true;
  }

  /** Tells whether its status must be published with the changes made since it was read. */
  public boolean isStatusDue() {
    return statusDue;
  }

  private LazyRows<Source> sourceRows(@Nullable SourceLoader loader) {
    return new LazyRows<>(loader, sourceCounts.all(), source -> source.countIn(sourceCounts));
  }
}
