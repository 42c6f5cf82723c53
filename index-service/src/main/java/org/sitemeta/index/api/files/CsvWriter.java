package org.sitemeta.index.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Writes rows as RFC 4180 CSV. An apostrophe goes in front of text that would be a formula. */
public final class CsvWriter implements RecordWriter<List<Cell>> {
  /**
   * Where a spreadsheet would start a formula: even in quotes, after blanks or at full width. One
   * that expects another separator also starts a cell after that, and after a line break.
   */
  private static final String FORMULA =
      "(?:^|(?<=[%s\\t\\r\\n]))(?=[\\p{Z}\\p{Cc}\\p{Cf}\"&&[^\\t\\r\\n]]*+[-=+@＝＋－＠])";

  private final OutputStream out;
  private final char delimiter;
  private final Pattern formula;
  private final Predicate<Cell> alwaysQuoted;

  public CsvWriter(OutputStream out, CsvDialect dialect) throws IOException {
    this(out, dialect, cell -> false);
  }

  /** Makes one that quotes some cells even where their text does not need it. */
  CsvWriter(OutputStream out, CsvDialect dialect, Predicate<Cell> alwaysQuoted) throws IOException {
    this.out = out;
    this.alwaysQuoted = alwaysQuoted;
    delimiter = dialect.delimiter();
    formula = Pattern.compile(FORMULA.formatted(delimiter == ',' ? ";" : ";,"));
    if (dialect.byteOrderMark()) {
      out.write("\ufeff".getBytes(UTF_8));
    }
  }

  @Override
  public void write(List<Cell> row) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < row.size(); i++) {
      Cell cell = row.get(i);
      String text =
          cell instanceof Cell.Text ? formula.matcher(cell.text()).replaceAll("'") : cell.text();
      if (i > 0) {
        line.append(delimiter);
      }
      if (alwaysQuoted.test(cell) || needsQuotes(text)) {
        line.append('"').append(text.replace("\"", "\"\"")).append('"');
      } else {
        line.append(text);
      }
    }
    out.write(line.append("\r\n").toString().getBytes(UTF_8));
  }

  private boolean needsQuotes(String text) {
    return text.chars().anyMatch(c -> c == delimiter || "\",;\t\r\n".indexOf(c) >= 0);
  }
}
