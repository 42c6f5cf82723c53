package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import org.sitemeta.index.store.database.Sql;

/** The table of sites whose profiles are behind their inputs, until their other results are in. */
final class StaleSites {
  record SiteKey(String domain, String site) {}

  private StaleSites() {}

  static void add(Connection connection, Collection<SiteKey> keys) throws SQLException {
    update(
        connection,
        "insert into stale_site select * from unnest(?::text[], ?::text[]) on conflict do nothing",
        keys);
  }

  static void remove(Connection connection, Collection<SiteKey> keys) throws SQLException {
    update(
        connection,
        """
        delete from stale_site s using unnest(?::text[], ?::text[]) as k (domain, site)
        where s.domain = k.domain and s.site = k.site""",
        keys);
  }

  /**
   * Returns those of the keys that are stale. One with an empty site stands for all its domain's.
   */
  static List<SiteKey> find(Connection connection, Collection<SiteKey> keys) throws SQLException {
    return keys.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            """
            select s.domain, s.site from unnest(?::text[], ?::text[]) as k (domain, site)
            join stale_site s on s.domain = k.domain
              and s.site between k.site and coalesce(nullif(k.site, ''), '~')""",
            row -> new SiteKey(row.getString(1), row.getString(2)),
            domains(keys),
            sites(keys));
  }

  private static void update(Connection connection, String sql, Collection<SiteKey> keys)
      throws SQLException {
    if (!keys.isEmpty()) {
      Sql.update(connection, sql, domains(keys), sites(keys));
    }
  }

  private static String[] domains(Collection<SiteKey> keys) {
    return keys.stream().map(SiteKey::domain).toArray(String[]::new);
  }

  private static String[] sites(Collection<SiteKey> keys) {
    return keys.stream().map(SiteKey::site).toArray(String[]::new);
  }
}
