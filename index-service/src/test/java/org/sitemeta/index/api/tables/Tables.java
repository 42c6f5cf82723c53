package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordWriter;
import org.sitemeta.schemas.Profile;

/** Opens tables from bytes, and enriches them with made-up profiles. */
public final class Tables {
  private Tables() {}

  public static Table table(byte[] file) throws IOException {
    return Table.open(() -> new ByteArrayInputStream(file), Table.Hints.NONE);
  }

  static Table table(String csv) throws IOException {
    return table(csv.getBytes(UTF_8));
  }

  public static List<List<String>> texts(Table table) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    table.forEachRow(row -> rows.add(row.stream().map(Cell::text).toList()));
    return rows;
  }

  /** Each site's profile has the name "=Acme" and one phone number. */
  static byte[] enriched(Table table, FileFormat format) throws IOException {
    TableLayout layout = TableLayout.of(table, null);
    var out = new ByteArrayOutputStream();
    RecordWriter<EnrichedRow> file =
        new EnrichedTable(layout, format).open(out, table.dialect(), table.sheetName());
    layout.forEachDataRow(
        table,
        cells -> {
          SiteCell cell = layout.siteOf(cells);
          file.write(
              new EnrichedRow(cells, cell.site() == null ? null : profile(cell), cell.reason()));
        });
    file.finish();
    return out.toByteArray();
  }

  private static Profile profile(SiteCell cell) {
    return Profile.newBuilder()
        .setSite(cell.site())
        .setState("ok")
        .setName("=Acme")
        .setPhones(List.of("+12075550142"))
        .build();
  }
}
