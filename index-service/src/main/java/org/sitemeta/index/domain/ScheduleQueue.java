package org.sitemeta.index.domain;

/** Where a domain waits. The numbers are stored. */
public enum ScheduleQueue {
  URGENT(0, VisitPriority.URGENT),
  /** A bulk submission that has begun. It goes first, or it would wait out the backlog twice. */
  BEGUN(1, VisitPriority.BULK),
  BULK(2, VisitPriority.BULK),
  REFRESH(3, VisitPriority.REFRESH),
  /** A visit is out, and the domain is due at its deadline. */
  OUT(4, VisitPriority.REFRESH);

  private final int number;
  private final VisitPriority lane;

  ScheduleQueue(int number, VisitPriority lane) {
    this.number = number;
    this.lane = lane;
  }

  public int number() {
    return number;
  }

  public VisitPriority lane() {
    return lane;
  }
}
