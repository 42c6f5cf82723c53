package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A domain's open visit, and what delays its next one. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class DomainVisitState {
  private @Nullable OpenVisit visit;
  private long lastVisit;

  /** The end of the host delay or {@code Crawl-delay}. */
  private long notBefore;

  /** Visits in a row that passed their deadline. */
  private int missed;

  /** The end of the pause after a missed deadline. */
  private long backOffUntil;

  private transient int ended;

  @Nullable OpenVisit open() {
    return visit;
  }

  long lastNumber() {
    return lastVisit;
  }

  int missedDeadlines() {
    return missed;
  }

  /** Returns how many visits have ended since the domain was read. */
  int ended() {
    return ended;
  }

  long earliestNext() {
    return Math.max(notBefore, backOffUntil);
  }

  void start(OpenVisit issued) {
    visit = issued;
    lastVisit = issued.number();
  }

  /** Notes a source's result in the open visit, and tells whether that was its last. */
  boolean receive(String source) {
    visit = Objects.requireNonNull(visit).without(source);
    if (!visit.awaited().isEmpty()) {
      return false;
    }
    visit = null;
    missed = 0;
    ended++;
    return true;
  }

  /** Gives up the open visit. The next follows at once the first time, then later and later. */
  void timeOut(long deadlineMillis, long now) {
    visit = null;
    missed++;
    backOffUntil = now + deadlineMillis * ((1L << Math.min(missed - 1, 8)) - 1);
  }

  void delayUntil(long time) {
    notBefore = Math.max(notBefore, time);
  }

  void endBackOff() {
    backOffUntil = 0;
  }
}
