package org.sitemeta.index.store.places;

import static java.util.stream.Collectors.joining;

import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.index.profile.PlaceMerger;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.words.VocabularyWriter;
import org.sitemeta.index.terms.GeoGrid;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.schemas.ProfilePlace;

/** Reads and writes the table {@code place}, which has every place of every site once. */
public final class PlaceTable {
  private static final int WRITE_AT_ONCE = 2_000;
  private static final String COLUMNS = "site, key, rank, body, parts, match_keys";

  /** A key holds no line break. */
  private static final String INSERT =
      """
      insert into place (
        site, key, rank, latitude, longitude, open, timezone, terms, parts, match_keys, body)
      select site, key, rank, latitude, longitude, open::int4multirange, timezone,
        (?::int8[])[first_term:last_term], string_to_array(parts, e'\\n'), match_keys::int8[], body
      from unnest(?::text[], ?::text[], ?::int4[], ?::float8[], ?::float8[], ?::text[], ?::text[],
          ?::int4[], ?::int4[], ?::text[], ?::text[], ?::bytea[])
        as incoming (site, key, rank, latitude, longitude, open, timezone,
          first_term, last_term, parts, match_keys, body)""";

  private static final String OFFERING =
      """
      select distinct on (key) p.* from unnest(?::int8[]) as sought (match_key)
      cross join lateral (
        select %s from place where match_keys @> array[sought.match_key] limit ?) p"""
          .formatted(COLUMNS);

  private PlaceTable() {}

  /** Adds rows whose keys their sites do not have yet. */
  public static void insert(Connection connection, List<PlaceRow> rows) throws SQLException {
    for (int done = 0; done < rows.size(); done += WRITE_AT_ONCE) {
      insertAtOnce(connection, rows.subList(done, Math.min(rows.size(), done + WRITE_AT_ONCE)));
    }
  }

  /** Turns some stored rows into others, and writes only those that differ. */
  static void replace(Connection connection, List<PlaceRow> stored, List<PlaceRow> wanted)
      throws SQLException {
    List<PlaceRow> gone = without(stored, wanted);
    if (!gone.isEmpty()) {
      Sql.update(
          connection,
          """
          delete from place p using unnest(?::text[], ?::text[]) as gone (site, key)
          where p.site = gone.site and p.key = gone.key""",
          texts(gone, PlaceRow::site),
          texts(gone, PlaceRow::key));
    }
    insert(connection, without(wanted, stored));
  }

  static List<PlaceRow> ofSites(Connection connection, Collection<String> sites)
      throws SQLException {
    return sites.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            "select " + COLUMNS + " from place where site = any (?) order by rank",
            PlaceTable::read,
            (Object) sites.toArray(String[]::new));
  }

  /** Returns the site's rows that offer any of these match keys. */
  static List<PlaceRow> offering(Connection connection, String site, List<Long> matchKeys)
      throws SQLException {
    // The pipeline's sessions allow no bitmap scan, and a GIN index has no other kind.
    Sql.update(connection, "set local enable_bitmapscan = on");
    List<PlaceRow> rows =
        Sql.list(
            connection,
            OFFERING,
            PlaceTable::read,
            matchKeys.stream().mapToLong(Long::longValue).toArray(),
            PlaceMerger.MAX_CANDIDATES);
    Sql.update(connection, "set local enable_bitmapscan = off");
    return rows.stream().filter(row -> row.site().equals(site)).toList();
  }

  /** Returns the best-ranked places of a site that has documents. */
  static List<SourcePlace> first(Connection connection, String site, int count)
      throws SQLException {
    return Sql.list(
        connection,
        "select %s from place where site = ? and parts is not null order by rank, key limit ?"
            .formatted(COLUMNS),
        row -> read(row).place(),
        site,
        count);
  }

  private static void insertAtOnce(Connection connection, List<PlaceRow> rows) throws SQLException {
    WordList words = new WordList();
    LongStream.Builder terms = LongStream.builder();
    int[] firsts = new int[rows.size()];
    int[] lasts = new int[rows.size()];
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      PlaceBody body = rows.get(i).body();
      firsts[i] = count + 1;
      for (long term :
          PlaceTerms.of(
              rows.get(i).site(), body.siteName(), body.language(), body.place(), words)) {
        terms.add(term);
        count++;
      }
      lasts[i] = count;
    }
    Sql.update(
        connection,
        INSERT,
        terms.build().toArray(),
        texts(rows, PlaceRow::site),
        texts(rows, PlaceRow::key),
        rows.stream().mapToInt(row -> row.place().rank()).toArray(),
        degrees(rows, ProfilePlace::getLatitude),
        degrees(rows, ProfilePlace::getLongitude),
        texts(rows, PlaceTable::open),
        texts(rows, row -> row.place().place().getTimezone()),
        firsts,
        lasts,
        texts(rows, row -> row.parts().isEmpty() ? null : String.join("\n", row.parts())),
        texts(rows, row -> braced(row.matchKeys(), String::valueOf)),
        rows.stream().map(row -> row.body().encode()).toArray(byte[][]::new));
    VocabularyWriter.add(connection, words);
  }

  private static @Nullable String open(PlaceRow row) {
    return braced(
        OpeningTimes.spans(row.place().place().getHours()),
        span -> "[" + span.from() + "," + span.until() + ")");
  }

  private static <T> @Nullable String braced(List<T> values, Function<T, String> text) {
    return values.isEmpty() ? null : values.stream().map(text).collect(joining(",", "{", "}"));
  }

  private static @Nullable String[] texts(
      List<PlaceRow> rows, Function<PlaceRow, @Nullable String> value) {
    return rows.stream().map(value).toArray(String[]::new);
  }

  /** Half a position is none. */
  private static @Nullable Double[] degrees(
      List<PlaceRow> rows, Function<ProfilePlace, @Nullable Double> value) {
    @Nullable Double[] degrees = new Double[rows.size()];
    for (int i = 0; i < degrees.length; i++) {
      ProfilePlace place = rows.get(i).place().place();
      Double given = value.apply(place);
      if (given != null && place.getLatitude() != null && place.getLongitude() != null) {
        degrees[i] = GeoGrid.rounded(given);
      }
    }
    return degrees;
  }

  private static List<PlaceRow> without(List<PlaceRow> rows, List<PlaceRow> others) {
    if (rows.isEmpty() || others.isEmpty()) {
      return rows;
    }
    Set<PlaceRow> known = new HashSet<>(others);
    List<PlaceRow> rest = new ArrayList<>(rows);
    rest.removeIf(known::contains);
    return rest;
  }

  private static PlaceRow read(ResultSet row) throws SQLException {
    Array parts = row.getArray(5);
    return new PlaceRow(
        row.getString(1),
        PlaceBody.decode(row.getString(2), row.getInt(3), row.getBytes(4)),
        parts == null ? List.of() : List.of((String[]) parts.getArray()),
        parts == null ? List.of() : List.of((Long[]) row.getArray(6).getArray()));
  }
}
