package org.sitemeta.index.submissions;

import java.util.ArrayList;
import java.util.List;

/**
 * One row, split as RFC 4180 says. A CSV library would read on to the end of the file after a stray
 * quote; here the caller learns of it, and loses only that line.
 */
record CsvRow(List<Cell> all, State state) {
  enum State {
    WHOLE,
    /** The text ends inside quotes. */
    OPEN,
    /** Text follows a closing quote. */
    BROKEN
  }

  /** A cell's trimmed text, and where in the row it starts. */
  record Cell(String text, int start, boolean quoted) {}

  static CsvRow split(String row, String separators) {
    List<Cell> cells = new ArrayList<>();
    for (int at = 0; at <= row.length(); at++) {
      int start = skipBlanks(row, at, separators);
      // Spreadsheets write ="007" to keep a cell as text.
      int quote = row.startsWith("=\"", start) ? start + 1 : start;
      if (row.startsWith("\"", quote)) {
        int close = closingQuote(row, quote + 1);
        if (close < 0) {
          return new CsvRow(cells, State.OPEN);
        }
        String text = row.substring(quote + 1, close).replace("\"\"", "\"");
        cells.add(new Cell(LineReader.trim(text), start, true));
        at = skipBlanks(row, close + 1, separators);
        if (at < row.length() && separators.indexOf(row.charAt(at)) < 0) {
          return new CsvRow(cells, row.charAt(at) == '#' ? State.WHOLE : State.BROKEN);
        }
      } else {
        at = start;
        while (at < row.length() && separators.indexOf(row.charAt(at)) < 0) {
          at++;
        }
        cells.add(new Cell(LineReader.trim(row.substring(start, at)), start, false));
      }
    }
    return new CsvRow(cells, State.WHOLE);
  }

  /** Returns a cell's text; a short row's missing cells are empty. */
  String text(int column) {
    return column < all.size() ? all.get(column).text() : "";
  }

  boolean isBlank() {
    return all.stream().allMatch(cell -> cell.text().isEmpty());
  }

  private static int skipBlanks(String row, int from, String separators) {
    int at = from;
    while (at < row.length()
        && LineReader.isBlank(row.charAt(at))
        && separators.indexOf(row.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  private static int closingQuote(String row, int from) {
    int at = row.indexOf('"', from);
    while (at >= 0 && row.startsWith("\"", at + 1)) {
      at = row.indexOf('"', at + 2);
    }
    return at;
  }
}
