package org.sitemeta.index.search.ordered;

import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.SqlBuilder;

/**
 * The order of the primary key, within one tier of matches.
 *
 * @param sites the only ones that can match, or none. A condition with terms must have theirs too
 */
public record SiteOrder(SearchedTable table, int tier, List<String> sites) implements RowOrder {
  @Override
  public String score() {
    return tier + "::float8";
  }

  @Override
  public SqlBuilder contains() {
    return new SqlBuilder().add("(").add(ofSites()).add(") is true");
  }

  @Override
  public List<Sampled> sampledFrom(RowPosition after, List<SampledRow> sample) {
    return sample.stream()
        .filter(row -> sites.isEmpty() || sites.contains(row.site()))
        .map(row -> new Sampled(row.number(), new RowPosition(tier, row.site(), row.key())))
        .dropWhile(row -> row.position().compareTo(after) <= 0)
        .toList();
  }

  /** The sites' own terms narrow a look-up as well as a range would. */
  @Override
  public boolean hasRanges() {
    return sites.isEmpty();
  }

  @Override
  public SqlBuilder range(RowPosition after, @Nullable RowPosition upTo) {
    SqlBuilder sql = compared(">", after);
    return upTo == null ? sql : sql.add(" and ").add(compared("<=", upTo));
  }

  @Override
  public Progress walk(IndexWalk walk, RowPosition after, int wanted) throws SQLException {
    List<IndexWalk.Step> steps =
        walk.bySite(range(after, null).add(" and ").add(ofSites()), wanted);
    IndexWalk.Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    return new Progress(
        steps.stream().filter(IndexWalk.Step::matches).map(IndexWalk.Step::row).toList(),
        last != null && last.isLast() ? last.row().position() : null);
  }

  private SqlBuilder compared(String operator, RowPosition position) {
    return new SqlBuilder()
        .add(
            "(site, %s) %s (?, ?)".formatted(table.key(), operator),
            position.site(),
            position.key());
  }

  private SqlBuilder ofSites() {
    String marks = String.join(", ", Collections.nCopies(sites.size(), "?"));
    return new SqlBuilder()
        .add(sites.isEmpty() ? "true" : "site in (" + marks + ")", sites.toArray(String[]::new));
  }
}
