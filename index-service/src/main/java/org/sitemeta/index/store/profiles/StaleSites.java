package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.sitemeta.index.store.database.Sql;

/** The table of sites whose profiles are behind their inputs, until their other results are in. */
final class StaleSites {
  /** Why a site is stale. A site may be so for several causes, which end at different times. */
  enum Cause {
    OWN_SOURCES(""),
    /** The submitted or listed documents on its host have changed. */
    DOCUMENTS("/"),
    /** Something was forgotten or has opted out. */
    ERASURE("/!");

    /** Follows the site in the stored key. */
    private final String suffix;

    Cause(String suffix) {
      this.suffix = suffix;
    }
  }

  record SiteKey(String domain, String site, Cause cause) {
    /** Returns the key by which {@link #find} finds all the stale sites of a domain. */
    static SiteKey anyOf(String domain) {
      return new SiteKey(domain, "", Cause.OWN_SOURCES);
    }

    private static SiteKey ofStored(String domain, String stored) {
      String site = SiteResolver.withoutPath(stored);
      Cause cause =
          Arrays.stream(Cause.values())
              .filter(each -> stored.equals(site + each.suffix))
              .findFirst()
              .orElseThrow();
      return new SiteKey(domain, site, cause);
    }

    private String stored() {
      return site + cause.suffix;
    }
  }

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

  /** Returns those of the keys that are stale. */
  static List<SiteKey> find(Connection connection, Collection<SiteKey> keys) throws SQLException {
    return keys.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            """
            select s.domain, s.site from unnest(?::text[], ?::text[]) as k (domain, site)
            join stale_site s on s.domain = k.domain
              and s.site between k.site and coalesce(nullif(k.site, ''), '~')""",
            row -> SiteKey.ofStored(row.getString(1), row.getString(2)),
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
    return keys.stream().map(SiteKey::stored).toArray(String[]::new);
  }
}
