package org.sitemeta.index.domain;

/** Where a domain waits. The numbers are stored. */
public enum Line {
  URGENT(0, Lane.URGENT),
  /** A bulk submission that has begun. It goes first, or it would wait out the backlog twice. */
  BEGUN(1, Lane.BULK),
  BULK(2, Lane.BULK),
  REFRESH(3, Lane.REFRESH),
  /** A visit is out, and the domain is due at its deadline. */
  OUT(4, Lane.REFRESH);

  private final int number;
  private final Lane lane;

  Line(int number, Lane lane) {
    this.number = number;
    this.lane = lane;
  }

  public int number() {
    return number;
  }

  public Lane lane() {
    return lane;
  }
}
