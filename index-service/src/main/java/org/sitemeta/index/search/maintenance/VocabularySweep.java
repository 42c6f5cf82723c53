package org.sitemeta.index.search.maintenance;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.terms.Term;

/**
 * Deletes the words that no row holds any more, so that nothing of a forgotten site stays in the
 * vocabulary. A sweep goes through all words, and begins whenever rows have been deleted.
 */
@Singleton
final class VocabularySweep implements Worker {
  private static final int WORDS_PER_STEP = 200;

  /** It takes a twentieth of one connection's time. */
  private static final int REST = 19;

  private static final String SEARCHED_TABLES =
      """
      select distinct i.indrelid::regclass::text
      from pg_index i
        join pg_class c on c.oid = i.indexrelid
        join pg_attribute a on a.attrelid = i.indrelid and a.attnum = i.indkey[0]
      where a.attname = 'terms' and c.relnamespace = current_schema()::text::regnamespace""";

  /** PostgreSQL counts these anyway. A forgotten profile keeps its row, but loses its history. */
  private static final String DELETIONS =
      """
      select sum(pg_stat_get_tuples_deleted(name::regclass))
      from unnest(?::text[] || 'profile_change'::text) as name""";

  private final Database database;
  private List<String> tables = List.of();

  private record Progress(long deletions, @Nullable String sweptUpTo) {}

  VocabularySweep(Database database) {
    this.database = database;
  }

  @Override
  public String name() {
    return "vocabulary-sweep";
  }

  @Override
  public void run(WorkerControl control) {
    BackgroundStep.repeat(control, database, REST, this::step);
  }

  /** Returns false if no sweep is due, or another replica is doing it. */
  boolean step(Connection connection) throws SQLException {
    if (tables.isEmpty()) {
      tables = Sql.list(connection, SEARCHED_TABLES, row -> row.getString(1));
    }
    long deletions =
        Sql.one(
            connection, DELETIONS, row -> row.getLong(1), (Object) tables.toArray(String[]::new));
    List<Progress> due =
        Sql.list(
            connection,
            """
            select deletions, swept_up_to from word_control
            where deletions <> ? or swept_up_to is not null for update skip locked""",
            row -> new Progress(row.getLong(1), row.getString(2)),
            deletions);
    if (due.isEmpty()) {
      return false;
    }
    String after = due.get(0).sweptUpTo;
    List<String> words =
        Sql.list(
            connection,
            "select distinct word from word where word > ? order by word limit ?",
            row -> row.getString(1),
            after == null ? "" : after,
            WORDS_PER_STEP);
    if (deleteUnused(connection, words)) {
      Sql.update(
          connection,
          "update word_control set deletions = ?, swept_up_to = ?",
          after == null ? deletions : due.get(0).deletions,
          words.size() < WORDS_PER_STEP ? null : words.get(words.size() - 1));
    }
    return true;
  }

  /** Returns false if a writer has just used one of them, so that the step must be done again. */
  private boolean deleteUnused(Connection connection, List<String> words) throws SQLException {
    Sql.update(connection, "set local enable_bitmapscan = on");
    List<String> unused = words;
    for (String table : tables) {
      unused = absentFrom(connection, table, unused);
    }
    if (unused.isEmpty()) {
      return true;
    }
    // Writers that have seen these words hold a lock until their rows are committed.
    Sql.update(connection, "lock word_control in exclusive mode");
    for (String table : tables) {
      if (holdsAny(connection, table, unused)) {
        return false;
      }
    }
    Sql.update(
        connection,
        "delete from word where word = any (?)",
        (Object) unused.toArray(String[]::new));
    Sql.update(connection, "update word_control set epoch = default");
    return true;
  }

  private static List<String> absentFrom(Connection connection, String table, List<String> words)
      throws SQLException {
    return Sql.list(
        connection,
        """
        select word from unnest(?::text[], ?::int8[], ?::int8[]) as w (word, in_title, elsewhere)
        where not exists (select from %s where terms && array[in_title, elsewhere] offset 0)"""
            .formatted(table),
        row -> row.getString(1),
        words.toArray(String[]::new),
        terms(Term.TITLE_WORD, words),
        terms(Term.OTHER_WORD, words));
  }

  /** One look-up for all the words, since writers wait meanwhile. */
  private static boolean holdsAny(Connection connection, String table, List<String> words)
      throws SQLException {
    return Sql.one(
        connection,
        "select exists (select from " + table + " where terms && (?::int8[] || ?::int8[]))",
        row -> row.getBoolean(1),
        terms(Term.TITLE_WORD, words),
        terms(Term.OTHER_WORD, words));
  }

  private static long[] terms(Term kind, List<String> words) {
    return words.stream().mapToLong(kind::of).toArray();
  }
}
