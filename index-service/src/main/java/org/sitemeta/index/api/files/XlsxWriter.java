package org.sitemeta.index.api.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.sitemeta.common.text.Truncation;

/**
 * Writes rows as a workbook in which text stays text and no cell is a formula. Rows that a sheet
 * has no room for go on in the next, under the same header.
 */
public final class XlsxWriter implements RecordWriter<List<Cell>> {
  private static final int MAX_CELL_LENGTH = 32_767;
  private static final int ROWS_BUFFERED = 200;
  private static final int COLUMN_WIDTH = 20;
  private static final String TEXT_FORMAT = "@";

  /** A spreadsheet reads {@code _x0041_} as "A", unless its first character is escaped. */
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private final Workbook workbook;
  private final String name;
  private final List<List<Cell>> head;
  private final int rowsPerSheet;
  private Worksheet sheet;
  private int sheets = 1;
  private int rows;

  /** Starts a sheet with the rows of {@code head}, of which the last is the header. */
  public XlsxWriter(OutputStream out, String name, List<List<Cell>> head) throws IOException {
    this(out, name, head, Worksheet.MAX_ROWS);
  }

  XlsxWriter(OutputStream out, String name, List<List<Cell>> head, int rowsPerSheet)
      throws IOException {
    this.name = name;
    this.head = head;
    this.rowsPerSheet = rowsPerSheet;
    workbook = new Workbook(CloseShieldOutputStream.wrap(out), "sitemeta", null);
    workbook.setCompressionLevel(Deflater.BEST_SPEED);
    sheet = workbook.newWorksheet(name);
    writeHead();
  }

  @Override
  public void write(List<Cell> row) throws IOException {
    if (rows == rowsPerSheet) {
      sheet.finish();
      sheet = workbook.newWorksheet(name + " " + ++sheets);
      rows = 0;
      writeHead();
    }
    append(row);
    if (rows % ROWS_BUFFERED == 0) {
      sheet.flush();
    }
  }

  @Override
  public void finish() throws IOException {
    workbook.finish();
  }

  private void writeHead() {
    head.forEach(this::append);
    for (int column = 0; column < head.get(rows - 1).size(); column++) {
      sheet.width(column, COLUMN_WIDTH);
      sheet.style(rows - 1, column).bold().set();
    }
    sheet.freezePane(0, rows);
  }

  private void append(List<Cell> row) {
    for (int column = 0; column < row.size(); column++) {
      Cell cell = row.get(column);
      if (cell instanceof Cell.Numeric number) {
        sheet.value(rows, column, number.value());
        if (number.format() != null) {
          sheet.style(rows, column).format(number.format()).set();
        }
      } else if (cell instanceof Cell.Logical logical) {
        sheet.value(rows, column, logical.value());
      } else if (!cell.text().isEmpty()) {
        String text = Truncation.abbreviate(cell.text(), MAX_CELL_LENGTH);
        text(column, LIKE_AN_ESCAPE.matcher(text).replaceAll("_x005F_"));
      }
    }
    rows++;
  }

  private void text(int column, String text) {
    // Shared strings stay in memory to the end, but only they keep their outer blanks.
    if (text.length() == text.strip().length()) {
      sheet.inlineString(rows, column, text);
    } else {
      sheet.value(rows, column, text);
    }
    // Else it turns into a number or a formula as soon as someone edits it.
    if ("0123456789+-=@".indexOf(text.charAt(0)) >= 0) {
      sheet.style(rows, column).format(TEXT_FORMAT).set();
    }
  }
}
