package org.sitemeta.system.queries;

import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;

/** Writes the corpus as the store writes a harvest. */
record Loader(Database database) {
  static final int BATCH = 1_000;

  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);

  /** Loads the first adjuncts of the corpus, unless the table has them from an earlier run. */
  void fill(int count) {
    int stored =
        database.transaction(c -> Sql.one(c, "select count(*) from adjunct", r -> r.getInt(1)));
    if (stored == count) {
      return;
    }
    String index =
        database.transaction(
            c ->
                Sql.one(
                    c, "select pg_get_indexdef('adjunct_terms'::regclass)", r -> r.getString(1)));
    // Building the index once is quicker than keeping it up.
    run("truncate adjunct; drop index adjunct_terms");
    IntStream.range(0, count / BATCH).parallel().forEach(batch -> write(batch * BATCH));
    run("set local maintenance_work_mem = '1GB'; " + index + "; analyze adjunct");
  }

  /** Writes one batch, from the adjunct of that number on. */
  void write(int first) {
    List<AdjunctTable.Row> rows =
        IntStream.range(first, first + BATCH)
            .mapToObj(Corpus::adjunct)
            .map(adjunct -> new AdjunctTable.Row(adjunct, 0, CODEC.encode(adjunct)))
            .toList();
    database.transaction(
        connection -> {
          AdjunctTable.upsert(connection, rows);
          return null;
        });
  }

  /** Removes what was written beyond the first adjuncts. */
  void trim(int count) {
    run("delete from adjunct where version > " + count);
  }

  String sizes() {
    String sql =
        """
        select 'table ' || pg_size_pretty(pg_table_size('adjunct'))
          || ', key ' || pg_size_pretty(pg_table_size('adjunct_pkey'))
          || ', terms ' || pg_size_pretty(pg_table_size('adjunct_terms'))""";
    return database.transaction(c -> Sql.one(c, sql, row -> row.getString(1)));
  }

  private void run(String sql) {
    database.transaction(c -> Sql.update(c, sql));
  }
}
