package org.sitemeta.index.domain;

/** The queue of the schedule that a domain waits in. */
public enum ScheduleQueueKind {
  URGENT(0, VisitPriority.URGENT),
  /** A bulk submission that has begun. It goes first, or it would wait out the backlog twice. */
  BEGUN(1, VisitPriority.BULK),
  BULK(2, VisitPriority.BULK),
  REFRESH(3, VisitPriority.REFRESH),
  /** A visit is out, and the domain is due at its deadline. */
  OUT(4, VisitPriority.REFRESH);

  private final int number;
  private final VisitPriority priority;

  ScheduleQueueKind(int number, VisitPriority priority) {
    this.number = number;
    this.priority = priority;
  }

  /** Returns the number that is stored in the column {@code domain.line}. */
  public int number() {
    return number;
  }

  public VisitPriority priority() {
    return priority;
  }
}
