package org.sitemeta.parser.record;

import org.jspecify.annotations.Nullable;

/**
 * Ends a reading with an outcome other than {@code parsed}. Its adjuncts are dropped. Its links and
 * refresh hints stay, unless the outcome is {@code invalid}.
 */
public final class Stop extends RuntimeException {
  final Outcome outcome;
  final String reason;
  final int line;

  private Stop(
      Outcome outcome, String reason, int line, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.outcome = outcome;
    this.reason = reason;
    this.line = line;
  }

  /** The code is both the outcome's reason and an error at the line (0 for none). */
  public static Stop invalid(String code, int line, String message) {
    return new Stop(Outcome.INVALID, code, line, message, null);
  }

  public static Stop absent(String reason, String message) {
    return new Stop(Outcome.ABSENT, reason, 0, message, null);
  }

  public static Stop ignored(String reason, String message) {
    return new Stop(Outcome.IGNORED, reason, 0, message, null);
  }

  public static Stop alias(String reason, String message) {
    return new Stop(Outcome.ALIAS, reason, 0, message, null);
  }

  public static Stop tooMuchText(Limits limits) {
    return invalid(
        "too-large",
        0,
        "Decoded and repaired, the document exceeds " + limits.textBytes() + " bytes: split it.");
  }

  public static Stop tooDeep(int line, Limits limits) {
    return invalid("too-deep", line, "Nest no more than " + limits.nesting() + " levels deep.");
  }

  /** A defect of ours. As {@code invalid}, it leaves the stored adjuncts alone. */
  public static Stop fault(Throwable cause) {
    return new Stop(
        Outcome.INVALID, "parser-fault", 0, "The parser failed on this document: " + cause, cause);
  }
}
