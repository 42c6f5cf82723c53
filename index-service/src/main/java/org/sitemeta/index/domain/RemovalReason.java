package org.sitemeta.index.domain;

import java.util.Locale;

/** Why an adjunct is removed. */
public enum RemovalReason {
  /** The source no longer has it. */
  GONE,
  /** The source is absent, disallowed, ignored or an alias. */
  WITHDRAWN,
  /** The source has failed for too long. */
  EXPIRED,
  /** Nothing submitted leads to the source any more. */
  RETIRED,
  /** A submitter asked for it. */
  FORGOTTEN,
  /** The store was restored from a backup that lacks it. */
  RESTORED;

  /** Returns the value of a tombstone's {@code reason} header. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
