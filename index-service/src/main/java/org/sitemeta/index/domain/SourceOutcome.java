package org.sitemeta.index.domain;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What came of a source, with a stable code for the cause and words for people. */
public record SourceOutcome(String name, @Nullable String reason, @Nullable String message) {
  static final String PARSED = "parsed";
  static final String UNCHANGED = "unchanged";
  static final String ABSENT = "absent";
  static final String DISALLOWED = "disallowed";
  static final String IGNORED = "ignored";
  static final String ALIAS = "alias";
  static final String INVALID = "invalid";
  static final String FAILED = "failed";

  public static final List<String> NAMES =
      List.of(PARSED, UNCHANGED, ABSENT, DISALLOWED, IGNORED, ALIAS, INVALID, FAILED);

  /** The outcomes that a parser gives. */
  public static final List<String> OF_READING = List.of(PARSED, ABSENT, IGNORED, ALIAS, INVALID);

  /** Tells whether few sources have the outcome, so that it is worth an index. */
  public static boolean isRare(String name) {
    return !name.equals(PARSED) && !name.equals(UNCHANGED) && !name.equals(ABSENT);
  }

  static SourceOutcome of(String name, @Nullable String reason, @Nullable String message) {
    return new SourceOutcome(
        name,
        reason == null ? null : cut(reason, 60).replaceAll("[^!-9;-~]", "-"),
        message == null ? null : cut(message, 500));
  }

  static String cut(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most) + "…";
  }

  boolean is(String other) {
    return name.equals(other);
  }

  /** Tells whether a submitter would learn nothing new. */
  boolean saysTheSameAs(SourceOutcome other) {
    boolean bothGood = (is(PARSED) || is(UNCHANGED)) && (other.is(PARSED) || other.is(UNCHANGED));
    return bothGood || (is(other.name) && Objects.equals(reason, other.reason));
  }
}
