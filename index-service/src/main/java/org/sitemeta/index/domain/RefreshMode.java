package org.sitemeta.index.domain;

/** Whether a source is fetched once or kept current. A later constant outranks an earlier one. */
enum RefreshMode {
  /** Nothing asks for it. */
  NONE,
  ONCE,
  REFRESH;

  RefreshMode max(RefreshMode other) {
    return outranks(other) ? this : other;
  }

  boolean outranks(RefreshMode other) {
    return compareTo(other) > 0;
  }

  /** Returns what a link from a source in this mode adds to its destination's count of links. */
  int linkCount() {
    return this == NONE ? 0 : 1;
  }

  int refreshingLinkCount() {
    return this == REFRESH ? 1 : 0;
  }

  /** Returns the mode that follows from a number of links, some of them from refreshed sources. */
  static RefreshMode ofLinks(int links, int refreshing) {
    if (links <= 0) {
      return NONE;
    }
    return refreshing > 0 ? REFRESH : ONCE;
  }
}
