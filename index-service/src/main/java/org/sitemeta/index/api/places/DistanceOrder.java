package org.sitemeta.index.api.places;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.ordered.FoundRow;
import org.sitemeta.index.search.ordered.IndexWalk;
import org.sitemeta.index.search.ordered.RowOrder;
import org.sitemeta.index.search.ordered.RowPosition;
import org.sitemeta.index.search.ordered.SampledRow;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.SqlBuilder;

/** The places in a circle, exactly nearest first. A range of them is a smaller circle. */
record DistanceOrder(GeoCircle circle) implements RowOrder {
  private static final int MAX_WALKS = 5;

  /** Keeps a sampled place within the range that ends at it, however its distance is rounded. */
  private static final double ROUNDING_KM = 1e-6;

  @Override
  public String score() {
    return Projection.distance(circle);
  }

  @Override
  public SqlBuilder contains() {
    return new SqlBuilder()
        .add("(latitude is not null and %s <= %s) is true".formatted(score(), circle.kilometres()));
  }

  @Override
  public List<Sampled> sampledFrom(RowPosition after, List<SampledRow> sample) {
    List<Sampled> inside = new ArrayList<>();
    for (SampledRow row : sample) {
      if (row.latitude() != null && row.longitude() != null) {
        double km = Projection.distance(circle, row.latitude(), row.longitude()) + ROUNDING_KM;
        if (km < circle.kilometres()) {
          inside.add(new Sampled(row.number(), RowPosition.startOf(km)));
        }
      }
    }
    inside.sort(Comparator.comparing(Sampled::position));
    return inside;
  }

  @Override
  public boolean hasRanges() {
    return true;
  }

  @Override
  public SqlBuilder range(RowPosition after, @Nullable RowPosition upTo) {
    return new SqlBuilder()
        .add(Projection.covering(upTo == null ? circle : circle.withRadius(upTo.score())));
  }

  /**
   * The index gives places by their distance in the projection, which is not quite the true order.
   * So a walk has the page only once it has covered the whole circle through the page's farthest
   * place. Far away, that takes more walks, each from the middle of the last such circle's image.
   */
  @Override
  public Progress walk(IndexWalk walk, RowPosition after, int wanted) throws SQLException {
    SqlBuilder beyond =
        new SqlBuilder()
            .add("latitude is not null and ((" + score() + ", site, key) > ")
            .add(after.sql())
            .add(")");
    Projection.Disc start = Projection.imageOf(circle.withRadius(after.score()));
    for (int walks = 1; start != null && walks <= MAX_WALKS; walks++) {
      int most = wanted + walks * (wanted / 4 + 16);
      List<IndexWalk.Step> steps = walk.byDistance(beyond, start.distanceFromCentre(), most);
      List<FoundRow> page = nearest(steps, wanted);
      IndexWalk.Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
      if (last == null || (steps.size() < most && !last.isLast())) {
        return new Progress(page, null);
      }
      boolean full = page.size() == wanted;
      Projection.Disc needed =
          Projection.imageOf(
              full ? circle.withRadius(page.get(wanted - 1).position().score()) : circle);
      if (needed != null && start.withRadius(last.indexDistance()).contains(needed)) {
        return new Progress(page, null);
      }
      boolean tooFew = !full && last.row().position().score() <= circle.kilometres();
      start = tooFew || (last.isLast() && start.equals(needed)) ? null : needed;
    }
    return new Progress(List.of(), after);
  }

  private List<FoundRow> nearest(List<IndexWalk.Step> steps, int wanted) {
    return steps.stream()
        .filter(step -> step.matches() && step.row().position().score() <= circle.kilometres())
        .map(IndexWalk.Step::row)
        .sorted(Comparator.comparing(FoundRow::position))
        .limit(wanted)
        .toList();
  }
}
