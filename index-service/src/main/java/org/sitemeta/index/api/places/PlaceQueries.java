package org.sitemeta.index.api.places;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.search.query.TableSample;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TextMatch;
import org.sitemeta.index.search.query.TextQuery;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceTerms;

/** Finds places. Every call blocks. */
@Singleton
public final class PlaceQueries {
  private static final int SCAN_LIMIT = 5_000;
  private static final int MAX_COUNTED = 10_000;
  private static final int PLACES_FOR_A_TOWN = 2_000;

  private final TableSample sample = new TableSample("place");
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
                        .formatted(PlaceMatch.COLUMNS, named.sql("terms"), PLACES_FOR_A_TOWN),
                    row -> PlaceMatch.read(row, 0).toPlace(false)));
    return Town.of(places);
  }

  private PlacePage page(PlaceFilter filter, int limit, PlaceCursor after, boolean counts) {
    return QueryTimeout.run(
        database,
        timeout,
        connection -> {
          TextQuery text = filter.text();
          TextMatch words = text == null ? null : TextMatch.find(connection, text);
          List<PlaceMatch> found = matches(connection, filter, words, after, limit + 1);
          Integer unknown =
              counts && filter.open() instanceof OpenFilter.Now
                  ? countWithoutTimezone(connection, filter, words)
                  : null;
          return new PlacePage(
              found.stream().limit(limit).map(each -> each.toPlace(filter.near() != null)).toList(),
              found.size() > limit ? found.get(limit - 1).position().encode(filter) : null,
              unknown == null ? null : Math.min(unknown, MAX_COUNTED),
              unknown != null && unknown > MAX_COUNTED);
        });
  }

  private List<PlaceMatch> matches(
      Connection connection,
      PlaceFilter filter,
      @Nullable TextMatch words,
      PlaceCursor after,
      int wanted)
      throws SQLException {
    OpenFilter open = filter.open();
    RowCondition values =
        open == null
            ? new RowCondition(filter.values(), "true")
            : open.narrow(filter.values(), clock.instant());
    GeoCircle near = filter.near();
    if (near != null) {
      RowCondition all = words == null ? values : values.and(words.all());
      return new NearestScan(connection, sample, all, near, after, wanted).read();
    }
    List<RowCondition> tiers =
        words == null ? List.of(values) : words.tiers().stream().map(values::and).toList();
    return new SiteOrderScan(connection, sample, filter.sites(), wanted).read(tiers, after);
  }

  /** Counts to one more than {@link #MAX_COUNTED}. */
  private int countWithoutTimezone(
      Connection connection, PlaceFilter filter, @Nullable TextMatch words) throws SQLException {
    TermCondition terms = filter.values().andAll(List.of(PlaceTerms.UNKNOWN_TIMEZONE));
    GeoCircle near = filter.near();
    var condition =
        new RowCondition(
            words == null ? terms : terms.and(words.all()),
            near == null
                ? "true"
                : "(latitude is not null and %s <= %s) is true"
                    .formatted(Projection.distance(near), near.kilometres()));
    boolean fewNearby =
        near != null
            && PlaceFilter.isBounded(near)
            && count(connection, Projection.covering(near)) <= MAX_COUNTED;
    return count(
        connection,
        near != null && fewNearby
            ? Projection.covering(near) + " and " + condition.check()
            : condition.lookUp(connection, sample));
  }

  private static int count(Connection connection, String where) throws SQLException {
    return Sql.one(
        connection,
        "select count(*) from (select from place where %s limit %s) counted"
            .formatted(where, MAX_COUNTED + 1),
        row -> row.getInt(1));
  }
}
