package org.sitemeta.index.api.tables;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.domain.Source;

/** One worksheet of an xlsx workbook. A formula is read as the value that it last had. */
final class XlsxTable implements Table {
  private static final int MAX_FILE_BYTES = 200 << 20;
  static final long MAX_UNZIPPED_BYTES = 2L << 30;

  /** Real sheets shrink to about a tenth, and the most uniform to a fiftieth. */
  private static final int MAX_RATIO = 100;

  private static final int ALWAYS_ALLOWED_BYTES = 32 << 20;
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  private final Source source;
  private final String sheet;
  private final List<String> assumptions;

  private XlsxTable(Source source, String sheet, List<String> assumptions) {
    this.source = source;
    this.sheet = sheet;
    this.assumptions = assumptions;
  }

  /** Opens the named sheet, or else the first visible one that names a site. */
  static XlsxTable open(Source source, @Nullable String wanted, long maxUnzippedBytes)
      throws IOException {
    requireBounded(source, maxUnzippedBytes);
    List<Sheet> sheets;
    try (ReadableWorkbook workbook = workbook(source)) {
      sheets = workbook.getSheets().toList();
    }
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (wanted != null) {
      String name = names.stream().filter(wanted::equalsIgnoreCase).findFirst().orElse(null);
      if (name == null) {
        throw new BadTableException(
            "it has no sheet \"%s\", only %s".formatted(wanted, String.join(", ", names)));
      }
      return new XlsxTable(source, name, List.of());
    }
    if (names.isEmpty()) {
      throw new BadTableException("the workbook has no sheet");
    }
    for (Sheet sheet : names.size() == 1 ? List.<Sheet>of() : sheets) {
      String chosen = "Of its %d sheets, only \"%s\" is read and written.";
      var table =
          new XlsxTable(
              source, sheet.getName(), List.of(chosen.formatted(names.size(), sheet.getName())));
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && TableLayout.hasSites(table)) {
        return table;
      }
    }
    return new XlsxTable(source, names.get(0), List.of());
  }

  @Override
  public void forEachRow(RowHandler handler) throws IOException {
    try (ReadableWorkbook workbook = workbook(source);
        Stream<Row> stream = workbook.findSheet(sheet).orElseThrow().openStream()) {
      Iterator<Row> rows = stream.iterator();
      int handed = 0;
      for (Row row = next(rows); row != null; row = next(rows)) {
        List<Cell> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(WorkbookCells.of(cell, workbook.isDate1904())));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).text().isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          // A sheet leaves out its empty rows.
          for (handed++; handed < row.getRowNum(); handed++) {
            handler.accept(List.of());
          }
          handler.accept(cells);
        }
      }
    }
  }

  @Override
  public CsvDialect dialect() {
    return CsvDialect.PLAIN;
  }

  @Override
  public String sheetName() {
    return sheet;
  }

  @Override
  public List<String> assumptions() {
    return assumptions;
  }

  private static @Nullable Row next(Iterator<Row> rows) throws BadTableException {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  private static ReadableWorkbook workbook(Source source) throws IOException {
    try (InputStream in = source.open()) {
      return new ReadableWorkbook(in, WITH_FORMATS);
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  /** Unzips it once to count, since the sizes that an archive states may be false. */
  private static void requireBounded(Source source, long maxUnzippedBytes) throws IOException {
    byte[] file;
    try (InputStream in = source.open()) {
      file = in.readNBytes(MAX_FILE_BYTES + 1);
    }
    long most = Math.min(maxUnzippedBytes, ALWAYS_ALLOWED_BYTES + (long) MAX_RATIO * file.length);
    long room = file.length > MAX_FILE_BYTES ? -1 : most - unzippedSize(file, most + 1);
    if (room < 0) {
      throw new BadTableException("the workbook unzips to too much: save its sheet as CSV");
    }
  }

  private static long unzippedSize(byte[] file, long limit) throws BadTableException {
    long size = 0;
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          size += IOUtils.skip(part, limit - size);
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return size;
  }

  private static BadTableException unreadable(Exception fault) {
    return new BadTableException(
        "it is a zip archive, but no readable xlsx workbook: save it as .xlsx or CSV", fault);
  }
}
