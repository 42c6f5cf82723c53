package org.sitemeta.index.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.DomainStatusBuilder;
import org.sitemeta.index.domain.LegacyDomainJson;
import org.sitemeta.schemas.DomainStatus;

/** Reads a domain's status in one statement, and so from one snapshot, without a lock. */
public final class DomainStatusQuery {
  /** The columns to select, for a row of the table {@code domain} that is called {@code d}. */
  public static final String COLUMNS =
      """
      d.domain, d.legacy_state, d.summary,
      (select '[' || coalesce(string_agg(status, ',' order by position), '') || ']' from (
        select status, position from target
        where domain = d.domain and status is not null order by position limit %d) first),
      (select '{' || coalesce(string_agg(to_json(key) || ':' || state, ',' order by position), '') || '}' from (
        select key, state, position from source
        where domain = d.domain order by position limit %d) first)
      """
          .formatted(DomainStatusBuilder.MAX_TARGETS, DomainStatusBuilder.MAX_SOURCES);

  /** A status, and the length of the JSON that it was made from. */
  public record SizedStatus(DomainStatus status, int length) {}

  private DomainStatusQuery() {}

  /** Reads a result's row that begins with {@link #COLUMNS}. */
  public static SizedStatus read(ResultSet row) throws SQLException {
    String name = row.getString(1);
    String legacy = row.getString(2);
    if (legacy != null) {
      return new SizedStatus(
          DomainStatusBuilder.of(LegacyDomainJson.read(name, legacy)), legacy.length());
    }
    String targets = row.getString(4);
    String sources = row.getString(5);
    return new SizedStatus(
        DomainJson.readStatus(name, row.getString(3), targets, sources),
        targets.length() + sources.length());
  }
}
