package org.sitemeta.index.store.places;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody.SiteValues;

/** Reads and writes the table {@code source_place}: what each document says of each place. */
final class SourcePlaceTable {
  /** Every page of a site may declare its head office. */
  private static final int ROWS_FOR_A_KEY = 8;

  record Row(String source, String site, SourcePlace place) {}

  private SourcePlaceTable() {}

  /** Returns the source that stands for all of a site's own pages. */
  static String ownPagesOf(String site) {
    return site + "/";
  }

  /** Gives these sources those rows, and returns the rows that went or came. */
  static List<Row> replace(Connection connection, Collection<String> sources, List<Row> rows)
      throws SQLException {
    Set<Row> gone =
        new HashSet<>(
            Sql.list(
                connection,
                "select key, rank, body, source, site from source_place where source = any (?)",
                row -> new Row(row.getString(4), row.getString(5), read(row)),
                (Object) sources.toArray(String[]::new)));
    List<Row> added = rows.stream().filter(row -> !gone.contains(row)).toList();
    rows.forEach(gone::remove);
    if (!gone.isEmpty()) {
      Sql.update(
          connection,
          """
          delete from source_place p using unnest(?::text[], ?::text[]) as gone (source, key)
          where p.source = gone.source and p.key = gone.key""",
          gone.stream().map(Row::source).toArray(String[]::new),
          gone.stream().map(row -> row.place().key()).toArray(String[]::new));
    }
    if (!added.isEmpty()) {
      Sql.update(
          connection,
          """
          insert into source_place (source, key, site, rank, body)
          select * from unnest(?::text[], ?::text[], ?::text[], ?::int4[], ?::bytea[])""",
          added.stream().map(Row::source).toArray(String[]::new),
          added.stream().map(row -> row.place().key()).toArray(String[]::new),
          added.stream().map(Row::site).toArray(String[]::new),
          added.stream().mapToInt(row -> row.place().rank()).toArray(),
          added.stream()
              .map(row -> PlaceBody.of(SiteValues.NONE, row.place()).encode())
              .toArray(byte[][]::new));
    }
    gone.addAll(added);
    return List.copyOf(gone);
  }

  /** Returns what the best-ranked sources say of the places with these keys. */
  static List<SourcePlace> best(Connection connection, String site, Collection<String> keys)
      throws SQLException {
    return keys.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            """
            select best.* from unnest(?::text[]) as wanted (key)
            cross join lateral (
              select key, rank, body from source_place where site = ? and key = wanted.key
              order by rank, source limit ?) best""",
            SourcePlaceTable::read,
            keys.toArray(String[]::new),
            site,
            ROWS_FOR_A_KEY);
  }

  static List<String> keys(Connection connection, String site) throws SQLException {
    return Sql.list(
        connection,
        "select distinct key from source_place where site = ? order by key",
        row -> row.getString(1),
        site);
  }

  /** Returns those of the sites that a document gives a place. */
  static List<String> withDocuments(Connection connection, Collection<String> sites)
      throws SQLException {
    return sites.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            """
            select s.site from unnest(?::text[]) as s (site) cross join lateral (
              select from source_place where site = s.site and source <> s.site || '/' limit 1) p""",
            row -> row.getString(1),
            (Object) sites.toArray(String[]::new));
  }

  private static SourcePlace read(ResultSet row) throws SQLException {
    return PlaceBody.decode(row.getString(1), row.getInt(2), row.getBytes(3)).place();
  }
}
