package org.sitemeta.index.store.backup;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.index.store.database.Sql;

/**
 * What a backup holds. This is a stored format: a field may be added, and never renamed.
 *
 * @param schemaVersion the last migration that the database had
 */
record BackupManifest(
    int format, String schemaVersion, List<Table> tables, List<Sequence> sequences) {
  static final String ENTRY = "manifest.json";
  static final int FORMAT = 1;

  /** The relations that our user owns, in the schema that the migrations ran in. */
  private static final String OURS =
      """
      select c.* from pg_class c join pg_class history
        on history.oid = 'flyway_schema_history'::regclass and c.oid <> history.oid
        and c.relnamespace = history.relnamespace and pg_has_role(c.relowner, 'usage')""";

  /** Transaction ids mean nothing to another server, so a table of them is left out. */
  private static final String TABLES =
      """
      select c.relname, array_agg(a.attname::text order by a.attnum) from (%s) c
      join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
      where c.relkind = 'r' and a.attgenerated = ''
      group by c.relname having not bool_or(a.atttypid = 'xid8'::regtype) order by 1"""
          .formatted(OURS);

  private static final String SEQUENCES =
      """
      select c.relname, s.last_value from (%s) c join pg_sequences s
        on s.sequencename = c.relname and s.schemaname = current_schema()
      where s.last_value is not null order by 1"""
          .formatted(OURS);

  private static final String VERSION =
      """
      select version from flyway_schema_history where success and version is not null
      order by string_to_array(version, '.')::numeric[] desc limit 1""";

  record Table(String name, List<String> columns) {
    String entry() {
      return "tables/" + name + ".copy";
    }

    /** Returns the statement that copies its rows {@code to stdout} or {@code from stdin}. */
    String copy(String direction) {
      String names = columns.stream().map(BackupManifest::quote).collect(Collectors.joining(", "));
      return "copy %s (%s) %s (format binary)".formatted(quote(name), names, direction);
    }
  }

  record Sequence(String name, long lastValue) {}

  /** Sequences are read after the snapshot is taken, so they are past every number in it. */
  static BackupManifest read(Connection snapshot) throws SQLException {
    return new BackupManifest(
        FORMAT,
        Sql.one(snapshot, VERSION, row -> row.getString(1)),
        Sql.list(
            snapshot,
            TABLES,
            row -> new Table(row.getString(1), List.of((String[]) row.getArray(2).getArray()))),
        Sql.list(snapshot, SEQUENCES, row -> new Sequence(row.getString(1), row.getLong(2))));
  }

  static String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }
}
