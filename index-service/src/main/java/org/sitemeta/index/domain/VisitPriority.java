package org.sitemeta.index.domain;

/**
 * Why a source is fetched, or a visit made. Each priority has a quota of the visits that are out.
 */
public enum VisitPriority {
  URGENT(0),
  BULK(1),
  REFRESH(2);

  private final int number;

  VisitPriority(int number) {
    this.number = number;
  }

  /** Returns the number that a source's row has. Counters and open visits store the name. */
  public int number() {
    return number;
  }
}
