package org.sitemeta.parser.record;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.SourceLink;

/**
 * All that came of one document.
 *
 * @param format null if none was recognized
 * @param reason a stable code for an outcome other than {@code parsed}
 * @param diagnostics the first ones, by line
 * @param fault the defect of ours that ended the parsing, for the log
 */
public record ParseResult(
    @Nullable String format,
    Outcome outcome,
    @Nullable String reason,
    @Nullable String message,
    List<Entry> entries,
    List<SourceLink> links,
    @Nullable RefreshHint hint,
    List<Diagnostic> diagnostics,
    int diagnosticCount,
    @Nullable Throwable fault) {

  /**
   * A finished adjunct.
   *
   * @param size at least the length of its Avro encoding
   */
  public record Entry(Adjunct adjunct, long contentHash, int size) {}

  /** Returns the result for a document that is known to exceed the limit without being read. */
  public static ParseResult tooLarge(Options options) {
    return unread(Gzip.tooLarge(options.limits().documentBytes()));
  }

  /** Returns the result for a document that is not parsed at all. */
  public static ParseResult unread(StopParsing stop) {
    return new ParseContext(
            ParseInput.file(new byte[0], null, null), Options.DEFAULT, LinkTypes.NONE)
        .result(stop);
  }

  /** Tells whether the same body would give the same result another time. */
  public boolean followsFromBody() {
    return !StopParsing.NOT_ENOUGH_MEMORY.equals(reason) && !StopParsing.CRASHED.equals(reason);
  }

  public List<Adjunct> adjuncts() {
    return entries.stream().map(Entry::adjunct).toList();
  }
}
