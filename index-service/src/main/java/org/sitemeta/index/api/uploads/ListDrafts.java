package org.sitemeta.index.api.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.CsvWriter;
import org.sitemeta.index.api.tables.BadTableException;
import org.sitemeta.index.api.tables.SiteCell;
import org.sitemeta.index.api.tables.Table;
import org.sitemeta.index.api.tables.TableLayout;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.api.uploads.UploadDraft.Line;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.index.submissions.TypedLine;
import org.sitemeta.schemas.Submission;

/** Reads a pasted list as the API does: a URL stands for its document, and a line may forget. */
final class ListDrafts {
  private static final String NAME = "Pasted list";
  private static final int LONG_LINE = 120;

  private ListDrafts() {}

  static UploadDraft read(String list, Submission options) throws IOException {
    UploadDraft.requireAtMost(list.lines().count());
    byte[] bytes = list.getBytes(UTF_8);
    List<Line> lines = new ArrayList<>();
    for (TypedLine typed : TypedLine.readAll(bytes, options)) {
      if (typed.entries().isEmpty()) {
        lines.add(
            Line.withoutTarget(typed.number(), typed.text(), LineResult.skipped(kindOf(typed))));
      }
      typed.entries().forEach(entry -> lines.add(line(typed, entry)));
      UploadDraft.requireAtMost(lines.size());
    }
    UploadContent pasted = new UploadContent(ByteBuffer.wrap(bytes), null, null);
    return new UploadDraft(NAME, List.of(), isTable(pasted, lines) ? pasted : table(lines), lines);
  }

  /** Returns the draft of targets that nobody typed. */
  static UploadDraft of(String name, List<Accepted> targets) throws IOException {
    List<Line> lines =
        targets.stream().map(each -> Line.of(each.target().toString(), each)).toList();
    return new UploadDraft(name, List.of(), table(lines), lines);
  }

  private static String kindOf(TypedLine line) {
    if (line.text().isEmpty()) {
      return "A blank line.";
    }
    if (line.isHeader()) {
      return "The header.";
    }
    return line.text().startsWith("#") ? "A remark." : "No target starts on this line.";
  }

  private static Line line(TypedLine typed, Entry entry) {
    boolean shared = typed.entries().size() > 1;
    // Of a long line with many targets, the start would say nothing about most of them.
    boolean whole = !shared || typed.text().length() <= LONG_LINE;
    if (entry instanceof Accepted accepted) {
      return Line.of(whole ? typed.text() : accepted.submission().getTarget(), accepted);
    }
    Refused refused = (Refused) entry;
    String what = shared && whole ? '"' + refused.text() + "\" is left out" : "Left out";
    String words = UploadDraft.storable(what + ": " + refused.reason() + ".");
    return Line.withoutTarget(
        typed.number(),
        whole ? typed.text() : refused.text(),
        new LineResult(Kind.FAILED, SiteCell.NOT_A_SITE, words));
  }

  /** Tells whether the list, read as a table, has a row for each of its targets. */
  private static boolean isTable(UploadContent pasted, List<Line> lines) throws IOException {
    if (lines.stream().map(Line::number).distinct().count() < lines.size()) {
      return false;
    }
    Set<SiteCell> cells = new HashSet<>();
    try {
      Table table = pasted.open();
      TableLayout layout = TableDrafts.layout(table, pasted);
      layout.forEachDataRow(table, row -> cells.add(layout.siteOf(row)));
    } catch (BadTableException e) {
      return false;
    }
    return lines.stream()
        .map(Line::entry)
        .filter(Objects::nonNull)
        .allMatch(entry -> cells.contains(SiteCell.of(entry.submission().getTarget())));
  }

  /** Returns a table with a row for each target, and for each line that was left out. */
  private static UploadContent table(List<Line> lines) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvWriter csv = new CsvWriter(out, CsvDialect.PLAIN);
    csv.write(List.of(Cell.of("line"), Cell.of("text"), Cell.of("target")));
    for (Line line : lines) {
      if (line.result().kind() != Kind.SKIPPED) {
        Accepted entry = line.entry();
        String target = entry == null ? "n/a" : entry.target().toString();
        csv.write(List.of(Cell.of(line.number()), Cell.of(line.text()), Cell.of(target)));
      }
    }
    return new UploadContent(ByteBuffer.wrap(out.toByteArray()), "target", null);
  }
}
