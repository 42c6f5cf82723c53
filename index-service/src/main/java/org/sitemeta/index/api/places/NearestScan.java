package org.sitemeta.index.api.places;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.TableSample;
import org.sitemeta.index.store.database.Sql;

/**
 * Reads matches exactly nearest first. It walks the index of positions outward until it has seen
 * enough matches. The farthest of those bounds the page, so the circle through it is then read
 * whole and sorted by true distance. Matches that are rare nearby come from the index of terms.
 */
final class NearestScan {
  private static final int MIN_WALK = 4_000;
  private static final int WALK_FOR_A_MATCH = 20;

  /** Matches that are a smaller share of all places are few enough to sort them all. */
  private static final double RARE = 0.003;

  /** From here on the projection distorts so much that more walks pay, to shrink the circle. */
  private static final int FAR_KM = 200;

  private static final int REFINEMENTS = 2;

  /** A walk that found a part of the page is tried again, this many times as far. */
  private static final int LONGER_WALK = 8;

  /** Gives the first matches, and the walk's last row, as no match, if it gets that far. */
  private static final String WALK =
      """
      select distance, number < ? from (
        select distance, row_number() over () as number, (%s) is true as matches from (
          select %s as distance, terms, open, timezone from place
          where %s and (%2$s, site, key) > (?, ?, ?) order by %s limit ?) nearest) numbered
      where matches or number = ? limit ?""";

  private static final String SORT =
      """
      select * from (select %s, %s as distance, latitude from place where %s offset 0) matching
      where latitude is not null and distance <= ? and (distance, site, key) > (?, ?, ?)
      order by distance, site, key limit ?""";

  private record Step(double distance, boolean matches) {}

  private final Connection connection;
  private final TableSample sample;
  private final RowCondition condition;
  private final GeoCircle circle;
  private final PlaceCursor after;
  private final int wanted;

  NearestScan(
      Connection connection,
      TableSample sample,
      RowCondition condition,
      GeoCircle circle,
      PlaceCursor after,
      int wanted) {
    this.connection = connection;
    this.sample = sample;
    this.condition = condition;
    this.circle = circle;
    this.after = after;
    this.wanted = wanted;
  }

  List<PlaceMatch> read() throws SQLException {
    if (!condition.terms().hasNoTerms() && sample.share(connection, condition.terms()) < RARE) {
      return sortAllMatches();
    }
    int length = Math.max(MIN_WALK, WALK_FOR_A_MATCH * wanted);
    List<Step> steps = walk(circle, after.score(), length);
    if (endsEarly(steps) && steps.size() * LONGER_WALK > wanted && steps.size() > 2) {
      length *= LONGER_WALK;
      steps = walk(circle, after.score(), length);
    }
    if (endsEarly(steps)) {
      return sortAllMatches();
    }
    if (steps.isEmpty()) {
      return List.of();
    }
    GeoCircle page = circleThrough(steps, circle);
    for (int i = 0; i < REFINEMENTS && steps.size() == wanted && page.kilometres() > FAR_KM; i++) {
      steps = walk(page, page.kilometres(), length);
      if (steps.size() == wanted && !endsEarly(steps)) {
        page = circleThrough(steps, page);
      }
    }
    return sort(Projection.covering(page) + " and " + condition.check(), page.kilometres());
  }

  private static GeoCircle circleThrough(List<Step> steps, GeoCircle bound) {
    double farthest = steps.stream().mapToDouble(Step::distance).max().orElseThrow();
    return bound.withRadius(Math.min(bound.kilometres(), farthest));
  }

  private List<PlaceMatch> sortAllMatches() throws SQLException {
    return sort(condition.lookUp(connection, sample), circle.kilometres());
  }

  /** Tells whether the walk ended before it had the page or had seen the whole circle. */
  private static boolean endsEarly(List<Step> steps) {
    return !steps.isEmpty() && !steps.get(steps.size() - 1).matches();
  }

  /** Walks within a circle, in the order that is truest at the expected distance. */
  private List<Step> walk(GeoCircle within, double expectedKm, int length) throws SQLException {
    return Sql.list(
        connection,
        WALK.formatted(
            condition.check(),
            Projection.distance(circle),
            Projection.covering(within),
            Projection.roughOrder(circle.withRadius(expectedKm))),
        row -> new Step(row.getDouble(1), row.getBoolean(2)),
        length,
        after.score(),
        after.site(),
        after.key(),
        length,
        length,
        wanted);
  }

  private List<PlaceMatch> sort(String where, double kilometres) throws SQLException {
    return Sql.list(
        connection,
        SORT.formatted(PlaceMatch.COLUMNS, Projection.distance(circle), where),
        row -> PlaceMatch.read(row, row.getDouble("distance")),
        kilometres,
        after.score(),
        after.site(),
        after.key(),
        wanted);
  }
}
