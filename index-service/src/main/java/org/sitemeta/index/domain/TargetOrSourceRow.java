package org.sitemeta.index.domain;

/** A target or a source: a row that belongs to one domain. */
public abstract sealed class TargetOrSourceRow permits Source, SubmittedTarget {
  private transient String key = "";
  private transient long position;

  TargetOrSourceRow() {}

  /** Returns its identity: a host for a site, else a URL without scheme and {@code www.}. */
  public final String key() {
    return key;
  }

  /** Returns its number among the domain's rows of its kind, in the order they were added. */
  public final long position() {
    return position;
  }

  final void identify(String rowKey, long rowPosition) {
    key = rowKey;
    position = rowPosition;
  }
}
