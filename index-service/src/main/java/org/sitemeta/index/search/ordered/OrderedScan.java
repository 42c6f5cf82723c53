package org.sitemeta.index.search.ordered;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.ordered.RowOrder.Progress;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.search.query.SqlBuilder;
import org.sitemeta.index.store.database.Database;

/**
 * Finds the first matches in an order, without reading many more rows than it returns.
 *
 * <p>Common matches are found by walking the order's index. Rare ones are all looked up by their
 * terms, and sorted. In between either would read thousands of rows, so the index of terms is
 * intersected with the next range of the order, and the range grows until the page is full.
 */
public final class OrderedScan {
  /** Makes PostgreSQL use every index that a statement offers, which {@link ScanPlanner} chose. */
  private static final String USE_EVERY_INDEX = "set local cpu_tuple_cost = 100000";

  /** The first range is to hold this many times the matches that are wanted. */
  private static final double FIRST_MARGIN = 1.5;

  private final Connection connection;
  private final SearchedTable table;

  /** What a request does with a scan. */
  public interface Work<T> {
    T run(Connection connection, OrderedScan scan) throws SQLException;
  }

  private OrderedScan(Connection connection, SearchedTable table) {
    this.connection = connection;
    this.table = table;
  }

  /** Does a request's work in one snapshot. */
  public static <T> T run(Database database, Duration timeout, SearchedTable table, Work<T> work) {
    return QueryTimeout.runInSnapshot(
        database,
        USE_EVERY_INDEX,
        timeout,
        connection -> work.run(connection, new OrderedScan(connection, table)));
  }

  /** Returns the first matches after a position, by tier, site and key. See {@link SiteOrder}. */
  public List<FoundRow> findBySite(
      List<RowCondition> tiers, List<String> sites, RowPosition after, int wanted)
      throws SQLException {
    List<FoundRow> found = new ArrayList<>();
    for (int tier = (int) after.score(); tier < tiers.size() && found.size() < wanted; tier++) {
      found.addAll(
          find(
              tiers.get(tier),
              new SiteOrder(table, tier, sites),
              tier == after.score() ? after : RowPosition.startOf(tier),
              wanted - found.size()));
    }
    return found;
  }

  /** Returns the first matches after a position. */
  public List<FoundRow> find(RowCondition condition, RowOrder order, RowPosition after, int wanted)
      throws SQLException {
    List<FoundRow> found = new ArrayList<>();
    RowPosition from = after;
    double margin = FIRST_MARGIN;
    for (int round = 0; from != null && found.size() < wanted; round++) {
      int missing = wanted - found.size();
      ScanPlan plan =
          round == 0 && condition.terms().hasNoTerms()
              ? ScanPlan.Walk.expecting(missing)
              : planner(condition, order, from).forPage(missing, margin, round == 0);
      Progress progress;
      if (plan instanceof ScanPlan.LookUp lookUp) {
        progress = lookUp(lookUp, condition, order, from, missing);
        // The next range grows by as much as this one fell short of the page, and more.
        margin *= 2.0 * (missing + 1) / (progress.matches().size() + 1);
      } else {
        long rows = ((ScanPlan.Walk) plan).rows();
        progress =
            order.walk(new IndexWalk(connection, table, order, condition, rows), from, missing);
      }
      found.addAll(progress.matches());
      from = progress.reached();
    }
    return found;
  }

  /** Counts the matches in an order, up to a limit. The condition must have terms. */
  public int count(RowCondition condition, RowOrder order, int limit) throws SQLException {
    RowPosition start = RowPosition.startOf(0);
    ScanPlan.LookUp plan = planner(condition, order, start).forCount(limit);
    return new SqlBuilder()
        .add("select count(*) from (select")
        .add(rows(plan, condition, order, start))
        .add(" limit " + limit + ") counted")
        .list(connection, row -> row.getInt(1))
        .get(0);
  }

  private ScanPlanner planner(RowCondition condition, RowOrder order, RowPosition after)
      throws SQLException {
    TableSample sample = table.sample(connection);
    return new ScanPlanner(
        sample.terms().memoized(),
        condition.terms().groups(),
        order.sampledFrom(after, sample.rows()),
        after,
        order.hasRanges());
  }

  private Progress lookUp(
      ScanPlan.LookUp plan, RowCondition condition, RowOrder order, RowPosition after, int wanted)
      throws SQLException {
    // "offset 0" keeps the planner from walking the whole index for the sake of its order.
    SqlBuilder sql =
        new SqlBuilder()
            .add("select * from (select " + table.foundColumns(order))
            .add(rows(plan, condition, order, after))
            .add(" offset 0) matching where (score, site, key) > ")
            .add(after.sql());
    @Nullable RowPosition upTo = plan.upTo();
    if (upTo != null) {
      sql.add(" and (score, site, key) <= ").add(upTo.sql());
    }
    sql.add(" order by score, site, key limit " + wanted);
    return new Progress(sql.list(connection, FoundRow::read), upTo);
  }

  private SqlBuilder rows(
      ScanPlan.LookUp plan, RowCondition condition, RowOrder order, RowPosition after) {
    SqlBuilder sql =
        new SqlBuilder()
            .add(" from " + table.name() + " where ")
            .add(plan.terms().sql(condition.terms(), plan.inRange()))
            .add(" and " + condition.rest() + " and ")
            .add(order.contains());
    return plan.inRange() ? sql.add(" and ").add(order.range(after, plan.upTo())) : sql;
  }
}
