package org.sitemeta.index.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.sitemeta.index.domain.RemovalReason;
import org.sitemeta.index.store.VersionedAdjunctWriter.Change;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;

/** The changes that bring the topics in line with the store. Each is one small transaction. */
public final class RestoreRepublisher {
  private static final int MAX_KEYS = 1_000;
  private static final int MAX_BYTES = 8 << 20;

  private record Sized(AdjunctTable.Key key, int bytes) {}

  private RestoreRepublisher() {}

  /** Gives the next adjuncts after a key new versions, and returns their keys: none at the end. */
  public static List<AdjunctTable.Key> republishAdjuncts(
      StoreTransaction transaction, AdjunctTable.Key after) throws SQLException {
    List<AdjunctTable.Key> keys = new ArrayList<>();
    long bytes = 0;
    for (Sized each :
        Sql.list(
            transaction.connection(),
            """
            select domain, adjunct_id, octet_length(body) from adjunct
            where (domain, adjunct_id) > (?, ?) order by domain, adjunct_id limit ?""",
            row ->
                new Sized(new AdjunctTable.Key(row.getString(1), row.getString(2)), row.getInt(3)),
            after.domain(),
            after.adjunctId(),
            MAX_KEYS)) {
      if (bytes < MAX_BYTES) {
        keys.add(each.key());
        bytes += each.bytes();
      }
    }
    transaction.lock(List.of(domains(keys)));
    transaction
        .writes()
        .put(
            Sql.list(
                transaction.connection(),
                """
            select a.body, a.content_hash from unnest(?::text[], ?::text[]) as k (domain, adjunct_id)
            join adjunct a on a.domain = k.domain and a.adjunct_id = k.adjunct_id""",
                row -> new Change(BodyCodec.ADJUNCTS.decode(row.getBytes(1)), row.getLong(2)),
                domains(keys),
                ids(keys)));
    return keys;
  }

  /** Publishes a tombstone for each of these keys that the store lacks, and returns how many. */
  public static int tombstoneMissing(
      StoreTransaction transaction, Collection<AdjunctTable.Key> keys) throws SQLException {
    transaction.lock(List.of(domains(keys)));
    List<AdjunctToRemove> missing =
        Sql.list(
            transaction.connection(),
            """
            select k.domain, k.adjunct_id from unnest(?::text[], ?::text[]) as k (domain, adjunct_id)
            where not exists (
              select from adjunct a where a.domain = k.domain and a.adjunct_id = k.adjunct_id)""",
            row ->
                new AdjunctToRemove(
                    new AdjunctTable.Key(row.getString(1), row.getString(2)),
                    RemovalReason.RESTORED),
            domains(keys),
            ids(keys));
    transaction.writes().remove(missing);
    return missing.size();
  }

  /** Publishes the status of each of these domains, or a tombstone. */
  public static int republishStatuses(StoreTransaction transaction, Collection<String> domains)
      throws SQLException {
    transaction.lock(domains);
    domains.forEach(name -> transaction.domain(name).republishStatus());
    return domains.size();
  }

  private static String[] domains(Collection<AdjunctTable.Key> keys) {
    return keys.stream().map(AdjunctTable.Key::domain).toArray(String[]::new);
  }

  private static String[] ids(Collection<AdjunctTable.Key> keys) {
    return keys.stream().map(AdjunctTable.Key::adjunctId).toArray(String[]::new);
  }
}
