package org.sitemeta.system.queries;

import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Fills a workload's table. */
record Loader(Database database, Workload workload) {
  private record Index(String name, String definition) {}

  /** Loads the first rows, unless the table has them from an earlier run. */
  void fill(int count) {
    String table = workload.table();
    int stored =
        database.transaction(c -> Sql.one(c, "select count(*) from " + table, r -> r.getInt(1)));
    if (stored == count) {
      return;
    }
    List<Index> indexes =
        database.transaction(
            c ->
                Sql.list(
                    c,
                    """
                    select indexrelid::regclass::text, pg_get_indexdef(indexrelid) from pg_index
                    where indrelid = ?::regclass and not indisunique""",
                    row -> new Index(row.getString(1), row.getString(2)),
                    table));
    // Building an index once is quicker than keeping it up.
    run("truncate " + table);
    indexes.forEach(index -> run("drop index " + index.name));
    IntStream.range(0, count / Workload.BATCH)
        .parallel()
        .forEach(batch -> write(batch * Workload.BATCH));
    indexes.parallelStream()
        .forEach(index -> run("set local maintenance_work_mem = '1GB'; " + index.definition));
    run("analyze " + table + ", word");
  }

  /** Writes one batch, from the row of that number on. */
  void write(int first) {
    database.transaction(
        connection -> {
          Sql.update(connection, "set local synchronous_commit = off");
          workload.write(connection, first);
          return null;
        });
  }

  /** Removes what was written beyond the first rows. */
  void trim(int count) {
    run("delete from " + workload.table() + " where " + workload.beyond(count));
  }

  String sizes() {
    String sql =
        """
        select string_agg(name::text || ' ' || pg_size_pretty(pg_table_size(name)), ', ')
          || '; vocabulary ' || pg_size_pretty(pg_total_relation_size('word'))
        from (select ?::regclass union all
          select indexrelid::regclass from pg_index where indrelid = ?::regclass) as parts (name)""";
    return database.transaction(
        c -> Sql.one(c, sql, row -> row.getString(1), workload.table(), workload.table()));
  }

  private void run(String sql) {
    database.transaction(c -> Sql.update(c, sql));
  }
}
