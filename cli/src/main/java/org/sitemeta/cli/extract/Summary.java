package org.sitemeta.cli.extract;

import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.extract.reading.ArchiveRun;
import org.sitemeta.cli.extract.reading.ReadCounts;
import org.sitemeta.cli.extract.reading.ReadCounts.Of;

/** The line that ends a run. */
final class Summary {
  private Summary() {}

  static String of(ArchiveRun run, String written) {
    ReadCounts counts = run.counts();
    return "Read %s, %s among them: %s."
            .formatted(
                Terminal.count(counts.get(Of.RESPONSES), "response"),
                Terminal.count(counts.get(Of.PAGES), "page"),
                written)
        + unlessZero(counts.get(Of.FILTERED), "response", " Skipped %s by the filters.")
        + unlessZero(counts.get(Of.REVISITS), "revisit", " Found %s.")
        + unlessZero(counts.get(Of.TRUNCATED), "truncated page", " Read the start of %s.")
        + unlessZero(counts.get(Of.TOO_LARGE), "page", " Skipped %s as too large.")
        + unlessZero(counts.get(Of.DAMAGED), "damaged record", " Lost %s.")
        + unlessZero(run.unread(), "archive", " Could not read %s.");
  }

  private static String unlessZero(long count, String noun, String sentence) {
    return count == 0 ? "" : sentence.replace("%s", Terminal.count(count, noun));
  }
}
