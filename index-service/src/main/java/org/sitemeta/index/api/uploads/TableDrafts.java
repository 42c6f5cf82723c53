package org.sitemeta.index.api.uploads;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.tables.SiteCell;
import org.sitemeta.index.api.tables.Table;
import org.sitemeta.index.api.tables.TableLayout;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.api.uploads.UploadDraft.Line;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.schemas.Submission;

/** Reads a CSV file or a workbook as {@code sitemeta enrich} does: each row stands for a site. */
final class TableDrafts {
  /** The download gives every row the length of the longest. */
  private static final long MAX_CELLS = 10_000_000;

  private TableDrafts() {}

  static UploadDraft read(String name, UploadContent content, Submission options)
      throws IOException {
    Table table = content.open();
    TableLayout layout = layout(table, content);
    String delimiter = String.valueOf(table.dialect().delimiter());
    List<Line> lines = new ArrayList<>();
    table.forEachRow(
        row -> {
          String text = row.stream().map(Cell::text).collect(Collectors.joining(delimiter));
          lines.add(line(lines.size() + 1, text, row, layout, options));
        });
    List<String> notes = new ArrayList<>(table.assumptions());
    notes.add("The sites are from column " + layout.siteColumnName() + ".");
    return new UploadDraft(name, notes, content, lines);
  }

  /** Finds the layout of a table that is within the limits. */
  static TableLayout layout(Table table, UploadContent content) throws IOException {
    long[] rows = {0};
    int[] width = {0};
    table.forEachRow(
        row -> {
          UploadDraft.requireAtMost(++rows[0]);
          width[0] = Math.max(width[0], row.size());
          if (rows[0] * width[0] > MAX_CELLS) {
            throw UploadDraft.tooLarge(String.format(Locale.ROOT, "%,d cells", MAX_CELLS));
          }
        });
    return TableLayout.of(table, content.column());
  }

  private static Line line(
      int number, String text, List<Cell> row, TableLayout layout, Submission options) {
    if (number <= layout.head().size()) {
      String words = number == layout.head().size() ? "The header." : "A row above the header.";
      return Line.withoutTarget(number, text, LineResult.skipped(words));
    }
    SiteCell cell = layout.siteOf(row);
    if (cell.site() == null) {
      String reason = Objects.requireNonNull(cell.reason());
      Kind kind = reason.equals(SiteCell.BLANK) ? Kind.SKIPPED : Kind.FAILED;
      return Line.withoutTarget(number, text, LineResult.of(kind, reason));
    }
    Submission submission = SubmissionMessage.withTarget(options, cell.site());
    return Line.of(text, new Accepted(number, Target.parse(cell.site()), submission));
  }
}
