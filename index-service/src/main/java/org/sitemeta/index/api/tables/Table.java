package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.CsvDialect;

/** The rows of a CSV file or of one worksheet. They can be read any number of times. */
public sealed interface Table permits CsvTable, XlsxTable {
  /** Gives the same bytes each time. */
  @FunctionalInterface
  interface Source {
    InputStream open() throws IOException;
  }

  /** Takes the rows in order. They differ in length, and an empty line has no cells. */
  @FunctionalInterface
  interface RowHandler {
    void accept(List<Cell> row) throws IOException;
  }

  /** What the user has said of the file. Whatever is null is found out. */
  record Hints(@Nullable String sheet, @Nullable Charset encoding, @Nullable Character delimiter) {
    public static final Hints NONE = new Hints(null, null, null);
  }

  /** Tells the kind of file by its bytes, whatever its name. */
  static Table open(Source source, Hints hints) throws IOException {
    return open(source, hints, XlsxTable.MAX_UNZIPPED_BYTES);
  }

  /** As the other, with a tighter limit on what a workbook may unzip to. */
  static Table open(Source source, Hints hints, long maxUnzippedBytes) throws IOException {
    String start;
    try (InputStream in = source.open()) {
      start = new String(in.readNBytes(4), ISO_8859_1);
    }
    return switch (start) {
      case "PK\3\4" -> XlsxTable.open(source, hints.sheet(), maxUnzippedBytes);
      case "\u00d0\u00cf\21\u00e0" ->
          throw new BadTableException(
              "it is an old .xls workbook, or one with a password: save it as .xlsx or CSV");
      default -> CsvTable.open(source, hints);
    };
  }

  /** Hands over every row, but for the empty lines at the end. */
  void forEachRow(RowHandler handler) throws IOException;

  /** Returns how CSV is written so that it opens wherever this table did. */
  CsvDialect dialect();

  /** Returns the name for a worksheet with these rows. */
  String sheetName();

  /** Returns what had to be chosen or guessed to read it, in sentences for the user. */
  List<String> assumptions();
}
