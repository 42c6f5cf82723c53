package org.sitemeta.index.publish.resync;

import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.store.database.Sql;

/** The changes that bring the profiles topic in line with the store, each one small transaction. */
final class ProfileRestore {
  private static final int SITES_PER_STEP = 200;

  private ProfileRestore() {}

  /** Makes later versions pass all that were handed out. */
  static int advance(StoreTransaction transaction, long highestOnTopic, long margin)
      throws SQLException {
    return Sql.update(
        transaction.connection(),
        "update profile_control set version_floor = greatest(version_floor, ?) + ?",
        highestOnTopic,
        margin);
  }

  /** Publishes a tombstone for each of these sites that has no profile, and returns how many. */
  static int tombstoneMissing(StoreTransaction transaction, Collection<String> sites)
      throws SQLException {
    Map<String, String> missing = lockDomains(transaction, sites);
    Sql.list(
            transaction.connection(),
            "select site from profile where site = any (?) and body is not null",
            row -> row.getString(1),
            (Object) sites.toArray(String[]::new))
        .forEach(missing::remove);
    transaction.profiles().republish(missing);
    return missing.size();
  }

  /**
   * Gives the next profiles after a site new versions, and returns their sites: none at the end.
   */
  static List<String> renew(StoreTransaction transaction, String after) throws SQLException {
    List<String> sites =
        Sql.list(
            transaction.connection(),
            "select site from profile where site > ? and body is not null order by site limit ?",
            row -> row.getString(1),
            after,
            SITES_PER_STEP);
    transaction.profiles().republish(lockDomains(transaction, sites));
    return sites;
  }

  private static Map<String, String> lockDomains(
      StoreTransaction transaction, Collection<String> sites) throws SQLException {
    Map<String, String> domains = new HashMap<>();
    for (String site : sites) {
      String domain = Domains.find(site);
      if (domain != null) {
        domains.put(site, domain);
      }
    }
    transaction.lock(domains.values());
    return domains;
  }
}
