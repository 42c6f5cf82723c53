package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.domain.BlockRules;
import org.sitemeta.index.store.database.Sql;

/** Reads and writes the list of the blocks in force. */
public final class BlockTable {
  /** One block, and its place in the list. */
  public record Row(long id, String target, Instant blockedAt) {}

  private BlockTable() {}

  /** Brings a target's row in line with its domain, which the transaction has locked. */
  public static void update(StoreTransaction transaction, Target target) throws SQLException {
    Connection connection = transaction.connection();
    if (!BlockRules.hasBlock(transaction.domain(target.domain()), target)) {
      String delete = "delete from block where domain = ? and target = ?";
      Sql.update(connection, delete, target.domain(), target.key());
    } else if (!contains(connection, target)) {
      Sql.update(
          connection,
          "insert into block (domain, target, blocked_at) values (?, ?, ?)",
          target.domain(),
          target.key(),
          Instant.ofEpochMilli(transaction.now()));
    }
  }

  /** Tells whether this very target is blocked. */
  public static boolean contains(Connection connection, Target target) throws SQLException {
    return Sql.one(
        connection,
        "select exists (select from block where domain = ? and target = ?)",
        row -> row.getBoolean(1),
        target.domain(),
        target.key());
  }

  /** Returns those of the targets that a block covers. */
  public static List<Target> covered(Connection connection, Collection<Target> targets)
      throws SQLException {
    Set<String> blocked =
        Set.copyOf(
            Sql.list(
                connection,
                "select target from block where domain = any (?::text[])",
                row -> row.getString(1),
                (Object) targets.stream().map(Target::domain).distinct().toArray(String[]::new)));
    return targets.stream()
        .filter(
            each ->
                !blocked.isEmpty()
                    && BlockRules.coveringKeys(each.domain(), each.key()).stream()
                        .anyMatch(blocked::contains))
        .toList();
  }

  public static List<Row> after(Connection connection, long id, int limit) throws SQLException {
    return Sql.list(
        connection,
        "select id, target, blocked_at from block where id > ? order by id limit ?",
        row -> new Row(row.getLong(1), row.getString(2), row.getTimestamp(3).toInstant()),
        id,
        limit);
  }
}
