package org.sitemeta.index.search.maintenance;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.words.VocabularyWriter;
import org.sitemeta.index.terms.WordList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the terms of stored rows again from their bodies, and adds their words to the vocabulary,
 * for the tables that a migration has put into {@code term_rebuild}.
 *
 * <p>Each step saves its position with its rows, so any replica goes on after a crash. No version
 * changes and nothing is published. Until its turn, a row is found by the terms that it has.
 */
@Singleton
final class TermRebuild implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(TermRebuild.class);

  private final Database database;

  private record Progress(String table, List<String> doneUpTo) {}

  TermRebuild(Database database) {
    this.database = database;
  }

  @Override
  public String name() {
    return "term-rebuild";
  }

  @Override
  public void run(WorkerControl control) {
    BackgroundStep.repeat(control, database, 1, TermRebuild::step);
  }

  /** Returns false if nothing is left to do, or other replicas are doing it. */
  static boolean step(Connection connection) throws SQLException {
    List<Progress> open =
        Sql.list(
            connection,
            """
            select name, done_up_to from term_rebuild where name = any (?)
            order by name desc limit 1 for update skip locked""",
            row -> new Progress(row.getString(1), List.of((String[]) row.getArray(2).getArray())),
            (Object) RebuiltTable.names());
    if (open.isEmpty()) {
      return false;
    }
    String table = open.get(0).table;
    var words = new WordList();
    List<String> last = RebuiltTable.named(table).rebuild(connection, open.get(0).doneUpTo, words);
    VocabularyWriter.add(connection, words);
    if (last.isEmpty()) {
      Sql.update(connection, "delete from term_rebuild where name = ?", table);
      LOG.info("the search terms of the table {} are rebuilt", table);
    } else {
      Sql.update(
          connection,
          "update term_rebuild set done_up_to = ? where name = ?",
          last.toArray(String[]::new),
          table);
    }
    return true;
  }
}
