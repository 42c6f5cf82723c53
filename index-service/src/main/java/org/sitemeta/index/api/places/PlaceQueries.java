package org.sitemeta.index.api.places;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.search.ordered.FoundRow;
import org.sitemeta.index.search.ordered.OrderedScan;
import org.sitemeta.index.search.ordered.RowCondition;
import org.sitemeta.index.search.ordered.RowPosition;
import org.sitemeta.index.search.ordered.SearchedTable;
import org.sitemeta.index.search.ordered.SiteOrder;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TextMatch;
import org.sitemeta.index.search.query.TextQuery;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.index.store.places.PlaceTerms;

/** Finds places. Every call blocks. */
@Singleton
public final class PlaceQueries {
  private static final int SCAN_LIMIT = 5_000;
  private static final int MAX_COUNTED = 10_000;
  private static final int PLACES_FOR_A_TOWN = 2_000;
  private static final String COLUMNS = "site, key, rank, body";

  private final SearchedTable table = new SearchedTable("place", "key");
  private final Database database;
  private final Clock clock;
  private final Duration timeout;

  PlaceQueries(Database database, Clock clock, Settings settings) {
    this.database = database;
    this.clock = clock;
    timeout = settings.get(IndexConfig.QUERY_TIMEOUT);
  }

  /** Returns a page: the nearest first, or else the best matches first and then by site. */
  public PlacePage search(PlaceFilter filter, int limit, @Nullable String cursor) {
    return page(filter, limit, PlaceCursor.parse(cursor, filter), true);
  }

  /** As {@link #search}, in large pages, and without counting what is left out. */
  public PlacePage scan(PlaceFilter filter, @Nullable String cursor) {
    return page(filter, SCAN_LIMIT, PlaceCursor.parse(cursor, filter), false);
  }

  /**
   * Returns the towns of that name in which places lie, the one with the most first. A state or a
   * country may follow a comma. Of a name with thousands of places, only some are counted.
   */
  public List<Town> towns(String text) {
    TermCondition named = PlaceFilter.inTowns(List.of(text));
    List<FoundPlace> places =
        QueryTimeout.run(
            database,
            timeout,
            connection ->
                Sql.list(
                    connection,
                    "select %s from place where %s limit %s"
                        .formatted(COLUMNS, named.sql("terms"), PLACES_FOR_A_TOWN),
                    row -> read(row, null)));
    return Town.of(places);
  }

  private PlacePage page(PlaceFilter filter, int limit, RowPosition after, boolean counts) {
    return OrderedScan.run(
        database,
        timeout,
        table,
        (connection, scan) -> {
          TextQuery text = filter.text();
          TextMatch words = text == null ? null : TextMatch.find(connection, text);
          List<FoundRow> found = matches(scan, filter, words, after, limit + 1);
          Integer unknown =
              counts && filter.open() instanceof OpenFilter.Now
                  ? countWithoutTimezone(scan, filter, words)
                  : null;
          return new PlacePage(
              places(connection, found.subList(0, Math.min(limit, found.size())), filter),
              found.size() > limit
                  ? PlaceCursor.encode(found.get(limit - 1).position(), filter)
                  : null,
              unknown == null ? null : Math.min(unknown, MAX_COUNTED),
              unknown != null && unknown > MAX_COUNTED);
        });
  }

  private List<FoundRow> matches(
      OrderedScan scan,
      PlaceFilter filter,
      @Nullable TextMatch words,
      RowPosition after,
      int wanted)
      throws SQLException {
    OpenFilter open = filter.open();
    RowCondition values =
        open == null
            ? new RowCondition(filter.values())
            : open.narrow(filter.values(), clock.instant());
    GeoCircle near = filter.near();
    // The primary key alone gives all places of some sites.
    if (near != null || words != null || !values.terms().hasNoTerms()) {
      values = values.and(filter.ofSites());
    }
    if (near != null) {
      RowCondition all = words == null ? values : values.and(words.all());
      return scan.find(all, new DistanceOrder(near), after, wanted);
    }
    List<RowCondition> tiers =
        words == null ? List.of(values) : words.tiers().stream().map(values::and).toList();
    return scan.findBySite(tiers, filter.sites(), after, wanted);
  }

  /** Counts to one more than {@link #MAX_COUNTED}. */
  private int countWithoutTimezone(OrderedScan scan, PlaceFilter filter, @Nullable TextMatch words)
      throws SQLException {
    TermCondition terms =
        filter.values().and(filter.ofSites()).andAll(List.of(PlaceTerms.UNKNOWN_TIMEZONE));
    GeoCircle near = filter.near();
    return scan.count(
        new RowCondition(words == null ? terms : terms.and(words.all())),
        near == null ? new SiteOrder(table, 0, filter.sites()) : new DistanceOrder(near),
        MAX_COUNTED + 1);
  }

  private List<FoundPlace> places(Connection connection, List<FoundRow> found, PlaceFilter filter)
      throws SQLException {
    Iterator<FoundRow> each = found.iterator();
    return found.isEmpty()
        ? List.of()
        : Sql.list(
            connection,
            table.select(COLUMNS, found),
            row -> read(row, filter.near() == null ? null : each.next().position().score()));
  }

  private static FoundPlace read(ResultSet row, @Nullable Double kilometres) throws SQLException {
    return FoundPlace.of(
        row.getString("site"),
        PlaceBody.decode(row.getString("key"), row.getInt("rank"), row.getBytes("body")),
        kilometres);
  }
}
