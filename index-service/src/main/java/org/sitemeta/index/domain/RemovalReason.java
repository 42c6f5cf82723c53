package org.sitemeta.index.domain;

import java.util.Arrays;

/** Why an adjunct is removed, and whether the brake may hold the removal. */
public enum RemovalReason {
  /** The document no longer has it, as when an item rolls off a feed. */
  GONE("gone", false),
  /** The document has lost its content, and a second fetch has confirmed that. */
  EMPTIED("gone", true),
  /** The source is absent, ignored or an alias. */
  WITHDRAWN("withdrawn", true),
  /** The site has opted out, by robots.txt or {@code noindex}. */
  OPTED_OUT("withdrawn", false),
  /** The source has failed for too long. */
  EXPIRED("expired", true),
  /** Nothing submitted leads to the source any more. */
  RETIRED("retired", true),
  /** Only a source that has opted out led to this one. */
  PARENT_OPTED_OUT("retired", false),
  /** A submitter asked for it. */
  FORGOTTEN("forgotten", false),
  /** The store was restored from a backup that lacks it. */
  RESTORED("restored", false);

  private final String code;
  private final boolean braked;

  RemovalReason(String code, boolean braked) {
    this.code = code;
    this.braked = braked;
  }

  /** Returns the first reason with a code. */
  public static RemovalReason ofCode(String code) {
    return Arrays.stream(values()).filter(each -> each.code.equals(code)).findFirst().orElseThrow();
  }

  /** Returns the value of a tombstone's {@code reason} header. */
  public String code() {
    return code;
  }

  public boolean isBraked() {
    return braked;
  }
}
