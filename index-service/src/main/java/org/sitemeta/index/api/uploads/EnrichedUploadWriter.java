package org.sitemeta.index.api.uploads;

import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordWriter;
import org.sitemeta.index.api.tables.EnrichedRow;
import org.sitemeta.index.api.tables.EnrichedTable;
import org.sitemeta.index.api.tables.RowResults;
import org.sitemeta.index.api.tables.RowResults.SiteResult;
import org.sitemeta.index.api.tables.SiteCell;
import org.sitemeta.index.api.tables.Table;
import org.sitemeta.index.api.tables.TableLayout;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.store.TargetStateQuery;
import org.sitemeta.index.store.TargetStateQuery.TargetState;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.index.store.profiles.ProfileVersion;

/** Writes one upload's table with the profiles that its sites have now. */
final class EnrichedUploadWriter {
  private static final int ROWS_AT_ONCE = 200;
  private static final String NOT_SUBMITTED = "not-submitted";

  private final Database database;

  /** The last line for each target, by its key. */
  private final Map<String, UploadLine> lines = new HashMap<>();

  private final Set<String> sites = new HashSet<>();
  private final Map<String, SiteResult> batchResults = new HashMap<>();
  private final RowResults results =
      new RowResults(site -> Objects.requireNonNull(batchResults.get(site)));

  EnrichedUploadWriter(Database database, List<UploadLine> withTargets) {
    this.database = database;
    for (UploadLine line : withTargets) {
      Target target = Objects.requireNonNull(line.target());
      lines.put(target.key(), line);
      sites.add(target.url().site());
    }
  }

  void write(UploadContent content, FileFormat format, OutputStream out) throws IOException {
    Table table = content.open();
    TableLayout layout = TableLayout.of(table, content.column());
    RecordWriter<EnrichedRow> file =
        new EnrichedTable(layout, format).open(out, table.dialect(), table.sheetName());
    List<List<Cell>> batch = new ArrayList<>();
    layout.forEachDataRow(
        table,
        row -> {
          batch.add(row);
          if (batch.size() == ROWS_AT_ONCE) {
            writeRows(batch, layout, file);
            batch.clear();
          }
        });
    writeRows(batch, layout, file);
    file.finish();
  }

  private void writeRows(List<List<Cell>> rows, TableLayout layout, RecordWriter<EnrichedRow> file)
      throws IOException {
    List<SiteCell> cells = rows.stream().map(layout::siteOf).toList();
    List<String> wanted =
        cells.stream().map(SiteCell::site).filter(Objects::nonNull).distinct().toList();
    batchResults.clear();
    batchResults.putAll(database.request(connection -> read(connection, wanted)));
    for (int i = 0; i < rows.size(); i++) {
      String own = ownReason(layout.siteText(rows.get(i)), cells.get(i));
      file.write(
          own == null
              ? results.next(rows.get(i), cells.get(i))
              : new EnrichedRow(rows.get(i), null, own));
    }
  }

  /** Returns why a pasted line must not get its site's profile, which may be from other targets. */
  private @Nullable String ownReason(String text, SiteCell cell) {
    if (cell.site() == null) {
      return null;
    }
    if (!sites.contains(cell.site())) {
      return NOT_SUBMITTED;
    }
    UploadLine line = lineOf(text);
    if (line == null) {
      return null;
    }
    boolean document = !Objects.requireNonNull(line.target()).isSite();
    boolean failed = line.result().kind() == Kind.FAILED || line.result().kind() == Kind.WAITING;
    return line.forget() || (document && failed) ? line.result().reason() : null;
  }

  private @Nullable UploadLine lineOf(String text) {
    try {
      return lines.get(Target.parse(text).key());
    } catch (BadTargetException e) {
      return null;
    }
  }

  private Map<String, SiteResult> read(Connection connection, List<String> wanted)
      throws SQLException {
    List<TargetState> states =
        TargetStateQuery.read(connection, wanted.stream().map(Target::parse).toList());
    Map<String, ProfileVersion> profiles =
        ProfileTable.read(connection, wanted.stream().map(Sites::of).toList());
    Map<String, SiteResult> found = new HashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      String site = wanted.get(i);
      UploadLine line = lines.get(site);
      ProfileVersion stored = profiles.get(Sites.of(site));
      found.put(
          site,
          new SiteResult(
              line == null || line.result().kind() != Kind.WAITING,
              states.get(i).reason(),
              stored == null ? null : stored.profile()));
    }
    return found;
  }
}
