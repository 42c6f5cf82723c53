package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;

/** All that the index knows of a domain but its adjuncts. It is locked, read and written whole. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class Domain {
  /** Refreshes that fall due this close together share a visit. */
  private static final long TOGETHER = 60_000;

  transient String name = "";

  Map<String, SubmittedTarget> targets = new LinkedHashMap<>();
  Map<String, Source> sources = new LinkedHashMap<>();

  /** The other domains' documents that this one refers to. */
  List<CrossDomainLink> references = List.of();

  /** This one's documents that others refer to. */
  Map<String, IncomingLinkCount> referrals = new LinkedHashMap<>();

  /** The last FORGET of the whole domain, and of single targets. */
  @Nullable SubmissionStamp forgotten;

  Map<String, SubmissionStamp> forgottenTargets = new LinkedHashMap<>();

  @Nullable OpenVisit visit;
  long lastVisit;
  long notBefore;

  /** Visits in a row that passed their deadline. */
  int missed;

  /** The end of the pause after a missed deadline. */
  long backOffUntil;

  long submittedAt;
  long completedAt;
  boolean begun;

  /** The source that the SMBmeta adjunct comes from. */
  @Nullable String smbmeta;

  /** Its rows in the store, and how many of those wait for the brake's release. */
  long adjuncts;

  long held;

  long statusSentAt;

  /** The status has news, which is sent when the visit ends. */
  boolean news;

  transient boolean statusDue;
  transient int visitsEnded;
  final transient List<CrossDomainLinkChange> referenceChanges = new ArrayList<>();

  /** When a domain is due, and in which line it waits. */
  public record Turn(ScheduleQueue line, long dueAt) {}

  public static Domain named(String name) {
    Domain domain = new Domain();
    domain.name = name;
    return domain;
  }

  public String name() {
    return name;
  }

  /** Tells whether it is harvested. What is left of a forgotten domain is not. */
  public boolean isLive() {
    return !sources.isEmpty();
  }

  public boolean isPending() {
    for (Source source : sources.values()) {
      if (source.isWanted()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the lane of the visit that is out, or null if none is. */
  public @Nullable VisitPriority laneOut() {
    return visit == null ? null : visit.lane();
  }

  /** Returns its next turn, or null if nothing is planned. */
  public @Nullable Turn turn() {
    if (visit != null) {
      return new Turn(ScheduleQueue.OUT, visit.deadline());
    }
    ScheduleQueue line = line();
    long first = Long.MAX_VALUE;
    for (Source source : sources.values()) {
      if (source.dueAt != 0 && source.isWanted() == (line != ScheduleQueue.REFRESH)) {
        first = Math.min(first, source.dueAt);
      }
    }
    if (first == Long.MAX_VALUE) {
      return null;
    }
    long due = first;
    for (Source source : sources.values()) {
      if (line == ScheduleQueue.REFRESH && source.dueAt <= first + TOGETHER) {
        due = Math.max(due, source.dueAt);
      }
    }
    return new Turn(line, Math.max(due, heldUntil()));
  }

  long heldUntil() {
    return Math.max(notBefore, backOffUntil);
  }

  ScheduleQueue line() {
    ScheduleQueue line = ScheduleQueue.REFRESH;
    for (Source source : sources.values()) {
      if (source.isWanted()) {
        if (source.urgent) {
          return ScheduleQueue.URGENT;
        }
        line = begun ? ScheduleQueue.BEGUN : ScheduleQueue.BULK;
      }
    }
    return line;
  }

  /** Returns the outcome of each source that has one. */
  public List<SourceOutcome> outcomes() {
    List<SourceOutcome> outcomes = new ArrayList<>(sources.size());
    for (Source source : sources.values()) {
      if (source.outcome != null) {
        outcomes.add(source.outcome);
      }
    }
    return outcomes;
  }

  /** Returns the format last found in a source, or {@code none}. */
  public String formatOf(String source) {
    Source known = sources.get(source);
    return known == null || known.format == null ? "none" : known.format;
  }

  /** Tells whether a result of this visit would still apply to the source. */
  public boolean awaits(String source, long visitNumber) {
    Source known = sources.get(source);
    return known != null && visitNumber > known.lastVisit && visitNumber <= lastVisit;
  }

  /** Returns the ranges in which a source is known to have adjuncts. */
  public Set<String> rangesOf(String source) {
    Set<String> ranges = new TreeSet<>();
    Source known = sources.get(source);
    if (known != null && known.adjuncts > 0) {
      ranges.add(AdjunctIds.prefix(source));
    }
    if (source.equals(smbmeta)) {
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

  /** Takes note of rows that the store added or removed, held or let go. */
  public void count(long moreAdjuncts, long moreHeld) {
    adjuncts += moreAdjuncts;
    held += moreHeld;
  }

  /** Tells whether its status must be published with the changes made since it was read. */
  public boolean isStatusDue() {
    return statusDue;
  }

  /** Returns how many visits have ended since it was read. */
  public int visitsEnded() {
    return visitsEnded;
  }

  /** Hands over what other domains must learn. */
  public List<CrossDomainLinkChange> takeReferenceChanges() {
    List<CrossDomainLinkChange> taken = List.copyOf(referenceChanges);
    referenceChanges.clear();
    return taken;
  }

  /** Has its status published as it is. */
  public void republishStatus() {
    statusDue = true;
  }

  void announce(long now) {
    statusDue = true;
    statusSentAt = now;
    news = false;
  }

  /** Makes a source due now, and the domain pending until a later visit gives a result for it. */
  void want(Source source, boolean urgent, long now) {
    source.dueAt = source.isWanted() ? Math.min(source.dueAt, now) : now;
    source.wantedAfter = lastVisit;
    source.urgent |= urgent;
    backOffUntil = 0;
    completedAt = 0;
  }

  /** Notes the end of a submission, if this is it. */
  void completeIfDone(long now) {
    if (completedAt == 0 && isLive() && !isPending()) {
      completedAt = now;
      begun = false;
      announce(now);
    }
  }

  /** Removes what a source gave, and tells whether it gave anything. */
  boolean empty(String key, Source source, RemovalReason reason, AdjunctStore adjunctStore) {
    boolean had = source.adjuncts > 0 || key.equals(smbmeta);
    if (source.adjuncts > 0 || held > 0) {
      adjunctStore.clear(this, AdjunctIds.prefix(key), reason);
      source.adjuncts = 0;
    }
    if (key.equals(smbmeta)) {
      adjunctStore.clear(this, AdjunctIds.SMBMETA, reason);
      smbmeta = null;
    }
    news |= had;
    return had;
  }
}
