package org.sitemeta.parser.record;

import org.jspecify.annotations.Nullable;

/**
 * Ends the parsing of a document with an outcome other than {@code parsed}. Its adjuncts are
 * dropped. Its links and refresh hints stay, unless the outcome is {@code invalid}.
 */
public final class StopParsing extends RuntimeException {
  static final String NOT_ENOUGH_MEMORY = "not-enough-memory";
  static final String CRASHED = "parser-crash";

  final Outcome outcome;
  final String reason;
  final int line;

  private StopParsing(
      Outcome outcome, String reason, int line, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.outcome = outcome;
    this.reason = reason;
    this.line = line;
  }

  /** The code is both the outcome's reason and an error at the line (0 for none). */
  public static StopParsing invalid(String code, int line, String message) {
    return new StopParsing(Outcome.INVALID, code, line, message, null);
  }

  public static StopParsing absent(String reason, String message) {
    return new StopParsing(Outcome.ABSENT, reason, 0, message, null);
  }

  public static StopParsing ignored(String reason, String message) {
    return new StopParsing(Outcome.IGNORED, reason, 0, message, null);
  }

  public static StopParsing alias(String reason, String message) {
    return new StopParsing(Outcome.ALIAS, reason, 0, message, null);
  }

  public static StopParsing tooMuchText(Limits limits) {
    return invalid(
        "too-large",
        0,
        "Decoded and repaired, the document exceeds " + limits.textBytes() + " bytes: split it.");
  }

  public static StopParsing notEnoughMemory() {
    return invalid(
        NOT_ENOUGH_MEMORY,
        0,
        "The document needs more memory than the parser has free: split it, or raise the heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB.");
  }

  public static StopParsing crashed() {
    return invalid(
        CRASHED, 0, "The parser crashed twice on this document, which is now a dead letter.");
  }

  public static StopParsing tooDeep(int line, Limits limits) {
    return invalid("too-deep", line, "Nest no more than " + limits.nesting() + " levels deep.");
  }

  /** A defect of ours. As {@code invalid}, it leaves the stored adjuncts alone. */
  public static StopParsing fault(Throwable cause) {
    return new StopParsing(
        Outcome.INVALID, "parser-fault", 0, "The parser failed on this document: " + cause, cause);
  }
}
