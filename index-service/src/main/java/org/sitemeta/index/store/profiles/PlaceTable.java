package org.sitemeta.index.store.profiles;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Profile;

/** Reads and writes what each source says of a site's places. */
final class PlaceTable {
  /** More than a profile shows, since places with different keys may still be merged. */
  private static final int KEYS_FOR_A_PROFILE = 400;

  /** An entry of an index must fit a third of a page. */
  private static final int MAX_KEY_LENGTH = 300;

  /** Every page of a site may declare its head office. */
  private static final int ROWS_FOR_A_KEY = 8;

  private static final String FIRST_PLACES =
      """
      select best.rank, best.body
      from (
        select site, key from place p
        where site = ? and not exists (
          select from place better where better.site = p.site and better.key = p.key
            and (better.rank, better.submitted, better.source) < (p.rank, p.submitted, p.source)
          offset 0)
        order by rank, key limit ?) first
      cross join lateral (
        select rank, body from place where site = first.site and key = first.key
        order by rank, submitted, source limit ?) best""";

  /**
   * The places that one source gives a site.
   *
   * @param submitted true for a document on the site's host, false if the site leads to the source
   */
  record SourcePlaces(String site, boolean submitted, String sourceKey, List<SourcePlace> places) {}

  private record Row(SourcePlaces source, int ordinal, SourcePlace place) {}

  private PlaceTable() {}

  static void insert(Connection connection, List<SourcePlaces> sources) throws SQLException {
    List<Row> rows = new ArrayList<>();
    for (SourcePlaces source : sources) {
      for (int i = 0; i < source.places().size(); i++) {
        rows.add(new Row(source, i, source.places().get(i)));
      }
    }
    if (rows.isEmpty()) {
      return;
    }
    Sql.update(
        connection,
        """
        insert into place (site, submitted, source, ordinal, key, rank, body)
        select * from unnest(
          ?::text[], ?::boolean[], ?::text[], ?::int4[], ?::text[], ?::int4[], ?::bytea[])""",
        rows.stream().map(row -> row.source().site()).toArray(String[]::new),
        rows.stream().map(row -> row.source().submitted()).toArray(Boolean[]::new),
        rows.stream().map(row -> id(row.source())).toArray(String[]::new),
        rows.stream().mapToInt(Row::ordinal).toArray(),
        rows.stream().map(row -> indexable(row.place().key())).toArray(String[]::new),
        rows.stream().mapToInt(row -> row.place().rank()).toArray(),
        rows.stream().map(row -> encode(row.place())).toArray(byte[][]::new));
  }

  /** Replaces the places of submitted documents, and returns the keys of those that differed. */
  static Set<String> replace(Connection connection, List<SourcePlaces> documents)
      throws SQLException {
    Map<String, List<SourcePlace>> stored = read(connection, documents);
    List<SourcePlaces> differing =
        documents.stream()
            .filter(each -> !each.places().equals(stored.getOrDefault(each.sourceKey(), List.of())))
            .toList();
    if (!differing.isEmpty()) {
      Sql.update(
          connection,
          """
          delete from place p using unnest(?::text[], ?::text[]) as d (site, source)
          where p.site = d.site and p.submitted and p.source = d.source""",
          differing.stream().map(SourcePlaces::site).toArray(String[]::new),
          differing.stream().map(PlaceTable::id).toArray(String[]::new));
      insert(connection, differing);
    }
    return differing.stream().map(SourcePlaces::sourceKey).collect(toSet());
  }

  private static Map<String, List<SourcePlace>> read(
      Connection connection, List<SourcePlaces> documents) throws SQLException {
    return Sql.list(
            connection,
            """
            select d.n, p.rank, p.body
            from unnest(?::text[], ?::text[]) with ordinality as d (site, source, n)
            join place p on p.site = d.site and p.submitted and p.source = d.source
            order by p.ordinal""",
            row ->
                Map.entry(
                    documents.get(row.getInt(1) - 1).sourceKey(),
                    decode(row.getInt(2), row.getBytes(3))),
            documents.stream().map(SourcePlaces::site).toArray(String[]::new),
            documents.stream().map(PlaceTable::id).toArray(String[]::new))
        .stream()
        .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
  }

  /** Deletes the places of all the sources that these sites lead to. */
  static void deleteLinked(Connection connection, Collection<String> sites) throws SQLException {
    if (!sites.isEmpty()) {
      Sql.update(
          connection,
          "delete from place where site = any (?) and submitted = false",
          (Object) sites.toArray(String[]::new));
    }
  }

  /** Returns those of the sites on whose hosts a submitted document gives a place. */
  static List<String> withDocuments(Connection connection, Collection<String> sites)
      throws SQLException {
    return sites.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            """
            select s.site from unnest(?::text[]) as s (site)
            cross join lateral (select from place where site = s.site and submitted limit 1) p""",
            row -> row.getString(1),
            (Object) sites.toArray(String[]::new));
  }

  /** Returns what the best-ranked sources say of the site's first places. */
  static List<SourcePlace> first(Connection connection, String site) throws SQLException {
    return Sql.list(
        connection,
        FIRST_PLACES,
        row -> decode(row.getInt(1), row.getBytes(2)),
        site,
        KEYS_FOR_A_PROFILE,
        ROWS_FOR_A_KEY);
  }

  static int countKeys(Connection connection, String site) throws SQLException {
    return Sql.one(
        connection,
        "select count(distinct key) from place where site = ?",
        row -> row.getInt(1),
        site);
  }

  private static String id(SourcePlaces source) {
    return AdjunctIds.of("", source.sourceKey());
  }

  private static String indexable(String key) {
    return key.length() <= MAX_KEY_LENGTH
        ? key
        : AdjunctIds.of(Truncation.truncate(key, MAX_KEY_LENGTH), key);
  }

  private static byte[] encode(SourcePlace place) {
    Profile holder = ProfileTable.blank();
    holder.setPlaces(List.of(place.place()));
    holder.setEvidence(
        List.of(new Evidence("places", place.key(), place.method(), place.sourceUrl())));
    return ProfileTable.STORED.encode(holder);
  }

  private static SourcePlace decode(int rank, byte[] body) {
    Profile holder = ProfileTable.STORED.decode(body);
    Evidence evidence = holder.getEvidence().get(0);
    return new SourcePlace(
        evidence.getValue(),
        rank,
        holder.getPlaces().get(0),
        evidence.getMethod(),
        evidence.getSourceUrl());
  }
}
