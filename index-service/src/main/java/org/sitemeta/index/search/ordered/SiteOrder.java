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

  /**
   * The index checks bounds on the site alone about twice as fast as on both columns. They are in
   * subqueries so that PostgreSQL never expects too few rows: see {@link TermLookUp}.
   */
  @Override
  public SqlBuilder range(RowPosition after, @Nullable RowPosition upTo) {
    SqlBuilder sql = new SqlBuilder();
    String key = table.key();
    sql.add("(site = ? and " + key + " > ?", after.site(), after.key());
    if (upTo != null) {
      if (!upTo.site().equals(after.site())) {
        sql.add(" or site = ?", upTo.site());
      }
      sql.add(" and " + key + " <= ?", upTo.key());
    }
    sql.add(" or site > (select ?::text)", after.site());
    return upTo == null ? sql.add(")") : sql.add(" and site < (select ?::text))", upTo.site());
  }

  @Override
  public Progress walk(IndexWalk walk, RowPosition after, int wanted) throws SQLException {
    SqlBuilder next =
        ofSites().add(" and (site, " + table.key() + ") > (?, ?)", after.site(), after.key());
    List<IndexWalk.Step> steps = walk.bySite(next, wanted);
    IndexWalk.Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    return new Progress(
        steps.stream().filter(IndexWalk.Step::matches).map(IndexWalk.Step::row).toList(),
        last != null && last.isLast() ? last.row().position() : null);
  }

  private SqlBuilder ofSites() {
    String marks = String.join(", ", Collections.nCopies(sites.size(), "?"));
    return new SqlBuilder()
        .add(sites.isEmpty() ? "true" : "site in (" + marks + ")", sites.toArray(String[]::new));
  }
}
