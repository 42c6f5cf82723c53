package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.api.tables.Tables.enriched;
import static org.sitemeta.index.api.tables.Tables.table;
import static org.sitemeta.index.api.tables.Tables.texts;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.FileFormat;

class XlsxTableTest {
  private static final String MONEY = "#,##0.00 \"R&D <net>\"";

  @Test
  void theFirstSheetWithSitesIsReadAsItsCellsShow() throws IOException {
    Table table = table(workbook());
    assertThat(table.assumptions()).singleElement().asString().contains("2 sheets", "Accounts");
    assertThat(texts(table))
        .containsExactly(
            List.of("Website"),
            List.of(),
            List.of(
                "a.test", "04101", "2031-02-03", "2031-02-03T04:05:06", "0.3", "", "TRUE", "=A1"));
  }

  @Test
  void numbersDatesAndTheirFormatsSurviveEnriching() throws IOException {
    List<List<Cell>> before = rows(table(workbook()));
    List<List<Cell>> after = rows(table(enriched(table(workbook()), FileFormat.XLSX)));
    assertThat(after).hasSameSizeAs(before);
    assertThat(after.get(2)).startsWith(before.get(2).toArray(Cell[]::new));
    assertThat(((Cell.Numeric) after.get(2).get(4)).format()).isEqualTo(MONEY);
  }

  @Test
  void aWorkbooksTextDoesNotBecomeAFormulaInCsv() throws IOException {
    assertThat(new String(enriched(table(workbook()), FileFormat.CSV), UTF_8))
        .contains("a.test,04101,2031-02-03,2031-02-03T04:05:06,0.3,,TRUE,'=A1,a.test,ok,");
  }

  @Test
  void aWorkbooksEscapesAreReadAndTextThatLooksLikeOneIsKept() throws IOException {
    var file = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(file, "test", null)) {
      Worksheet sheet = workbook.newWorksheet("Accounts");
      sheet.value(0, 0, "a.test");
      sheet.value(0, 1, "one_x000D_\ntwo _x005F_x0041_");
    }
    byte[] enriched = enriched(table(file.toByteArray()), FileFormat.XLSX);
    assertThat(texts(table(enriched)).get(1).get(1)).isEqualTo("one\r\ntwo _x0041_");
  }

  @Test
  void anUnknownSheetIsRefusedWithTheNamesOfTheOthers() throws IOException {
    byte[] file = workbook();
    var hints = new Table.Hints("Leads", null, null);
    assertThatThrownBy(() -> Table.open(() -> new ByteArrayInputStream(file), hints))
        .hasMessageContainingAll("Leads", "Notes, Accounts");
  }

  @Test
  void aWorkbookThatUnzipsToAThousandTimesItsSizeIsRefused() throws IOException {
    var file = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(file)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[48 << 20]);
    }
    assertThatThrownBy(() -> table(file.toByteArray())).hasMessageContaining("unzips to too much");
  }

  private static List<List<Cell>> rows(Table table) throws IOException {
    List<List<Cell>> rows = new ArrayList<>();
    table.forEachRow(rows::add);
    return rows;
  }

  private static byte[] workbook() throws IOException {
    var file = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(file, "test", null)) {
      workbook.newWorksheet("Notes").value(0, 0, "Exported on Monday");
      Worksheet sheet = workbook.newWorksheet("Accounts");
      sheet.value(0, 0, "Website");
      sheet.value(2, 0, "a.test");
      sheet.value(2, 1, 4101);
      sheet.style(2, 1).format("00000").set();
      sheet.value(2, 2, LocalDate.of(2031, 2, 3));
      sheet.style(2, 2).format("d mmm yyyy").set();
      sheet.value(2, 3, LocalDateTime.of(2031, 2, 3, 4, 5, 6));
      sheet.style(2, 3).format("dd.mm.yyyy hh:mm").set();
      sheet.value(2, 4, 0.1 + 0.2);
      sheet.style(2, 4).format(MONEY).set();
      sheet.value(2, 6, true);
      sheet.value(2, 7, "=A1");
      sheet.style(9, 9).bold().set();
    }
    return file.toByteArray();
  }
}
