package org.sitemeta.index.domain;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Causes;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.text.Truncation;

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

  /** Ends the message of a source whose loss of content waits for another fetch. */
  public static final String UNCONFIRMED = "what it had is kept until a second fetch confirms this";

  /** The outcomes that a parser gives. */
  public static final List<String> OF_READING = List.of(PARSED, ABSENT, IGNORED, ALIAS, INVALID);

  /** Of a source that a capture leads to, and that no archive has brought yet. */
  static final SourceOutcome NOT_CAPTURED =
      new SourceOutcome(ABSENT, FetchResults.NOT_CAPTURED, "no imported archive has it");

  static final SourceOutcome BLOCKED =
      new SourceOutcome(DISALLOWED, "blocked", "The operator has blocked this document.");

  private static final Set<String> WALLS = Set.of("bot-wall", "error-page", "login-page");
  private static final Pattern NOT_IN_CODE = Pattern.compile("[^!-9;-~]");

  /** Tells whether few sources have the outcome, so that it is worth an index. */
  public static boolean isRare(String name) {
    return !name.equals(PARSED) && !name.equals(UNCHANGED) && !name.equals(ABSENT);
  }

  static SourceOutcome of(String name, @Nullable String reason, @Nullable String message) {
    return new SourceOutcome(
        name,
        reason == null
            ? null
            : NOT_IN_CODE.matcher(Truncation.truncate(reason, 60)).replaceAll("-"),
        message == null ? null : Truncation.abbreviate(message, 500));
  }

  /** Returns {@code name:reason}, by which sources are counted and found. */
  public String code() {
    return name + ":" + (reason == null ? "" : reason);
  }

  /** Returns {@code name:cause} for a failure whose reason has a cause behind it, else null. */
  @Nullable String causeCode() {
    String cause = is(FAILED) ? Causes.find(message) : null;
    return cause == null ? null : name + ":" + cause;
  }

  /** Returns the name in a {@link #code}. */
  public static String nameOf(String code) {
    return code.substring(0, code.indexOf(':'));
  }

  /** Tells whether a bot wall, an error page or a login page stood in for the document. */
  boolean isWall() {
    return is(INVALID) && reason != null && WALLS.contains(reason);
  }

  /** Tells whether the site has asked not to be harvested here. */
  boolean isOptOut() {
    return is(DISALLOWED) || (is(IGNORED) && "noindex".equals(reason));
  }

  boolean is(String other) {
    return name.equals(other);
  }

  /** Tells whether a submitter would learn nothing new. */
  boolean isEquivalentTo(SourceOutcome other) {
    boolean bothGood = (is(PARSED) || is(UNCHANGED)) && (other.is(PARSED) || other.is(UNCHANGED));
    return bothGood
        || (is(other.name)
            && Objects.equals(reason, other.reason)
            && Objects.equals(causeCode(), other.causeCode()));
  }
}
