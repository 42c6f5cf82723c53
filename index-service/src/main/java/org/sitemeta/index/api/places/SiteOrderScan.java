package org.sitemeta.index.api.places;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.search.query.TableSample;
import org.sitemeta.index.store.database.Sql;

/**
 * Reads matches in the order of their tier, site and key. Where they are common, the next rows in
 * that order fill the page. The index of terms finds the rest.
 */
final class SiteOrderScan {
  /** A filter that one place in this many passes is quicker to answer without the index. */
  private static final int COMMON = 100;

  private static final int MIN_ROWS_FOR_A_MATCH = 30;

  private static final String NEXT_ROWS =
      """
      select %s from (
        select * from place where %s and (site, key) > (?, ?) order by site, key limit %s) next
      where %s order by site, key limit ?""";

  private static final String LOOK_UP =
      """
      select %1$s from (select %1$s from place where %2$s offset 0) matching
      where (site, key) > (?, ?) order by site, key limit ?""";

  private final Connection connection;
  private final TableSample sample;
  private final List<String> sites;
  private final int wanted;
  private final List<PlaceMatch> found = new ArrayList<>();

  /** Takes the only sites that can match, or none. */
  SiteOrderScan(Connection connection, TableSample sample, List<String> sites, int wanted) {
    this.connection = connection;
    this.sample = sample;
    this.sites = sites;
    this.wanted = wanted;
  }

  /** Returns the first matches after the cursor. */
  List<PlaceMatch> read(List<RowCondition> tiers, PlaceCursor after) throws SQLException {
    for (int tier = (int) after.score(); tier < tiers.size() && !isFull(); tier++) {
      readTier(tiers.get(tier), tier == after.score() ? after : new PlaceCursor(tier, "", ""));
    }
    return found;
  }

  private void readTier(RowCondition tier, PlaceCursor after) throws SQLException {
    int before = found.size();
    boolean all = tier.terms().hasNoTerms() || !sites.isEmpty();
    double share = all ? 1 : sample.share(connection, tier.terms());
    if (share * COMMON >= 1) {
      String ofSites =
          sites.isEmpty() ? "true" : sites.size() == 1 ? "site = (?::text[])[1]" : "site = any (?)";
      long rows = Math.round(Math.max(MIN_ROWS_FOR_A_MATCH, 3 / share) * wanted);
      add(NEXT_ROWS.formatted(PlaceMatch.COLUMNS, ofSites, rows, tier.check()), sites, after);
    }
    if (!isFull() && !tier.terms().hasNoTerms()) {
      add(
          LOOK_UP.formatted(PlaceMatch.COLUMNS, tier.lookUp(connection, sample)),
          List.of(),
          found.size() == before ? after : found.get(found.size() - 1).position());
    }
  }

  private void add(String sql, List<String> among, PlaceCursor after) throws SQLException {
    List<Object> values = new ArrayList<>();
    if (!among.isEmpty()) {
      values.add(among.toArray(String[]::new));
    }
    values.addAll(List.of(after.site(), after.key(), wanted - found.size()));
    found.addAll(
        Sql.list(connection, sql, row -> PlaceMatch.read(row, after.score()), values.toArray()));
  }

  private boolean isFull() {
    return found.size() == wanted;
  }
}
