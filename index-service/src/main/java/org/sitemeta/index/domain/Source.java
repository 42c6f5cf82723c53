package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;

/** One document URL of a domain: when it is fetched next, and what came of it last time. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class Source extends TargetOrSourceRow {
  private String role = "";

  private final SourceUrlState address = new SourceUrlState();
  private final SourceReachabilityState reachability = new SourceReachabilityState();
  private final SourceContent content = new SourceContent();

  /** Only links lead here, so it counts against the limit on discovered sources. */
  private boolean discovered;

  /** Nothing that leads here is kept current. */
  private boolean once;

  /** A result applies only if its visit is later. */
  private long lastVisit;

  /** Not null while a submission waits for a result of a visit later than this. */
  private @Nullable Long wantedAfter;

  private boolean urgent;
  private long dueAt;

  /** The present interval between fetches, for a source that gives no hint. */
  private long interval;

  private @Nullable SourceOutcome outcome;
  private long fetchedAt;
  private long lastGoodAt;
  private long failingSince;
  private int failures;

  /** It seemed to have lost its content, and keeps what it has until a second fetch agrees. */
  @JsonAlias("doubted")
  private boolean unconfirmed;

  private boolean linksWaiting;

  /** What is known of it comes from archives, and not from a fetch. */
  private boolean captured;

  /** A live harvest had it before a capture gave it its result. */
  private boolean liveBeforeCapture;

  /** Stored in a column of their own, which a status does not read. */
  private transient SourceLinks links = SourceLinks.NONE;

  private transient SourceCounts counts = new SourceCounts();
  private transient boolean changed;
  private transient boolean newResult;

  Source() {}

  /** Makes a source that is due now. Results of the visits so far do not apply to it. */
  Source(long lastVisit, long now) {
    this.lastVisit = lastVisit;
    dueAt = now;
    changed = true;
  }

  public String role() {
    return role;
  }

  /** Returns the URL that is asked for, as far as it is known. */
  public String url() {
    return address.urlOf(key());
  }

  /** Returns where the last answer came from, or null if that is {@link #url} or none came. */
  public @Nullable String finalUrl() {
    return address.finalUrl();
  }

  /** Returns its own host if it was submitted, else the site whose link first led to it. */
  public String site() {
    String linkedFrom = discovered ? reachability.linkedFrom() : null;
    return linkedFrom == null ? key().substring(0, key().indexOf('/')) : linkedFrom;
  }

  /** Tells whether a target names this very document, whatever its role. */
  public boolean isSubmitted() {
    return reachability.documentMode() != RefreshMode.NONE;
  }

  /** Tells whether it belongs to a sitemap or a store locator, and so gives only places. */
  public boolean isListed() {
    return Roles.isListed(role);
  }

  /** Tells whether it may have given places as a listed page, whatever its role is now. */
  public boolean wasEverListed() {
    return reachability.wasEverListed();
  }

  /** Tells whether a sitemap says when it changes. */
  boolean isDated() {
    DiscoveredLink link = reachability.link();
    return link != null && link.isDatedPage() && isListed();
  }

  /** Tells whether a site links to it as one of its own pages, whatever its role. */
  public boolean isLinkedAsPage() {
    DiscoveredLink link = reachability.link();
    return link != null && link.role().equals(Roles.PAGE);
  }

  public @Nullable SourceOutcome outcome() {
    return outcome;
  }

  /** Tells whether robots.txt or {@code noindex} bars us from it. */
  public boolean isOptedOut() {
    return outcome != null && outcome.isOptOut();
  }

  public @Nullable String format() {
    return content.format();
  }

  /** Returns how many adjuncts it gives, without the domain's SMBmeta record. */
  public int adjunctCount() {
    return content.adjunctCount();
  }

  /** Returns the links whose destinations are harvested. */
  public List<DiscoveredLink> followedLinks() {
    return links.followed();
  }

  /** Tells whether a submission is waiting for its next result. */
  public boolean isWanted() {
    return wantedAfter != null;
  }

  public VisitPriority priority() {
    if (wantedAfter == null) {
      return VisitPriority.REFRESH;
    }
    return urgent ? VisitPriority.URGENT : VisitPriority.BULK;
  }

  /** Returns when it is fetched next; 0 if no fetch is planned. */
  public long dueAt() {
    return dueAt;
  }

  /** Tells whether the limit on discovered sources keeps some of its links from being followed. */
  public boolean hasWaitingLinks() {
    return linksWaiting;
  }

  void countIn(SourceCounts domainCounts) {
    counts = domainCounts;
  }

  boolean isChanged() {
    return changed;
  }

  void setChanged(boolean isChanged) {
    changed = isChanged;
  }

  // How it is reached

  SourceReachabilityState reachability() {
    return reachability;
  }

  boolean isDiscovered() {
    return discovered;
  }

  void setDiscovered(boolean isDiscovered) {
    if (discovered != isDiscovered) {
      recounted(() -> discovered = isDiscovered);
    }
  }

  void setRoleAndUrl(String newRole, @Nullable String newUrl) {
    if (!role.equals(newRole)) {
      // In another role the same bytes may be read differently.
      content.dropValidators();
    }
    changed |= !role.equals(newRole);
    changed |= address.setFixedUrl(newUrl);
    if (Roles.isListed(role) || Roles.isListed(newRole)) {
      recounted(() -> role = newRole);
    }
    role = newRole;
  }

  SourceUrlState address() {
    return address;
  }

  void rememberOrigin(@Nullable String answering) {
    changed |= address.rememberOrigin(answering);
  }

  SourceLinks links() {
    return links;
  }

  /** Only {@link SourceReconciler} changes links, since their destinations count them. */
  void setLinks(SourceLinks newLinks) {
    changed |= !links.equals(newLinks);
    links = newLinks;
    boolean waiting = reachability.mode() != RefreshMode.NONE && !links.waiting().isEmpty();
    if (linksWaiting != waiting) {
      recounted(() -> linksWaiting = waiting);
    }
  }

  // When it is fetched

  void setKeptCurrent(boolean keptCurrent, long firstInterval, long now) {
    if (keptCurrent && dueAt == 0) {
      dueAt = Math.max(now, fetchedAt + firstInterval);
    } else if (!keptCurrent && !once && !isWanted() && outcome != null) {
      dueAt = 0;
    }
    once = !keptCurrent;
  }

  /** Makes it due now, and wanted until a visit later than this one gives a result. */
  void want(long afterVisit, boolean isUrgent, long now) {
    dueAt = isWanted() ? Math.min(dueAt, now) : now;
    recounted(
        () -> {
          wantedAfter = afterVisit;
          urgent |= isUrgent;
        });
  }

  /** Tells whether it was submitted after this visit had been issued. */
  boolean isWantedAfter(long visit) {
    return wantedAfter != null && visit <= wantedAfter;
  }

  void stopWanting() {
    recounted(
        () -> {
          wantedAfter = null;
          urgent = false;
        });
  }

  void scheduleAt(long time) {
    dueAt = time;
  }

  void scheduleAfter(long newInterval, long time) {
    interval = newInterval;
    dueAt = time;
  }

  long interval() {
    return interval;
  }

  boolean isKeptCurrent() {
    return !once;
  }

  /** Tells whether another fetch follows the one that a submission asked for. */
  boolean isFetchedAgain() {
    return !once || unconfirmed;
  }

  // What came of it

  boolean hasResultOf(long visit) {
    return visit <= lastVisit;
  }

  void recordVisit(long visit) {
    lastVisit = visit;
    captured = false;
    liveBeforeCapture = false;
  }

  boolean isOnlyCaptured() {
    return captured && !liveBeforeCapture;
  }

  boolean isCaptured() {
    return captured;
  }

  /** Notes a result from an archive, and the origin that it was captured at. */
  void recordCapture(String capturedOrigin) {
    liveBeforeCapture |= !captured;
    captured = true;
    changed |= address.setOriginIfUnknown(capturedOrigin);
  }

  /** Has a new source wait for a capture. It is fetched only once it is kept current. */
  void awaitCapture() {
    captured = true;
    dueAt = 0;
    recounted(() -> outcome = SourceOutcome.NOT_CAPTURED);
  }

  void recordFinalUrl(@Nullable String reached) {
    changed |= address.recordFinalUrl(key(), reached);
  }

  long fetchedAt() {
    return fetchedAt;
  }

  void recordOutcome(SourceOutcome latest, long time) {
    changed |= outcome == null || !latest.isEquivalentTo(outcome);
    recounted(() -> outcome = latest);
    fetchedAt = time;
    newResult = true;
  }

  boolean hasNewResult() {
    return newResult;
  }

  int failures() {
    return failures;
  }

  long failingSince() {
    return failingSince;
  }

  /** Only a retry that came by itself lengthens the back-off, not a resubmission. */
  void recordFailure(long now) {
    failures += isWanted() && failures > 0 ? 0 : 1;
    startFailing(now);
  }

  void startFailing(long now) {
    failingSince = failingSince == 0 ? now : failingSince;
  }

  /** Notes an answer that is believed, which ends a run of failures. */
  void recordAnswer() {
    failures = 0;
    failingSince = 0;
    unconfirmed = false;
  }

  long lastGoodAt() {
    return lastGoodAt;
  }

  void recordGoodAt(long time) {
    lastGoodAt = time;
  }

  boolean isUnconfirmed() {
    return unconfirmed;
  }

  void awaitConfirmation(long time) {
    unconfirmed = true;
    content.dropValidators();
    dueAt = time;
  }

  void cancelConfirmation() {
    unconfirmed = false;
  }

  SourceContent content() {
    return content;
  }

  void describe(@Nullable String format, List<StoredDiagnostic> first, int count) {
    recounted(() -> content.describe(format, first, count));
  }

  void recordPlaces(List<Integer> fingerprints) {
    recounted(() -> content.setPlaces(fingerprints));
  }

  private void recounted(Runnable change) {
    counts.add(this, -1);
    change.run();
    counts.add(this, 1);
  }
}
