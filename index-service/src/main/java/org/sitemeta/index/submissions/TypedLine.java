package org.sitemeta.index.submissions;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.schemas.Submission;

/**
 * One line of a list as it was typed, with what was read from it.
 *
 * @param number counted from 1
 * @param entries none for a header, a remark or a blank line
 */
public record TypedLine(int number, String text, List<Entry> entries) {
  /** Reads a list as {@link TargetList} does, and keeps the lines that it passes over. */
  public static List<TypedLine> readAll(byte[] list, Submission options) throws IOException {
    List<TypedLine> lines = new ArrayList<>();
    LineReader reader = new LineReader(new ByteArrayInputStream(list));
    for (LineReader.Line line = reader.next(); line != null; line = reader.next()) {
      lines.add(new TypedLine(line.number(), LineReader.trim(line.text()), new ArrayList<>()));
    }
    // JSON that is cut off is reported after the last line break.
    TargetList.read(
        new ByteArrayInputStream(list),
        options,
        entry -> lines.get(Math.min(entry.line(), lines.size()) - 1).entries().add(entry));
    return lines;
  }

  /** Tells whether it names the columns of the lines below it. */
  public boolean isHeader() {
    return entries.isEmpty() && CsvHeader.find(text) != null;
  }
}
