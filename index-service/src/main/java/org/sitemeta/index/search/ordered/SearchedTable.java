package org.sitemeta.index.search.ordered;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.index.search.query.SampleCache;

/**
 * A table with the columns {@code site}, {@code terms}, {@code latitude} and {@code longitude}. One
 * instance serves all requests, which share its sample.
 */
public final class SearchedTable {
  private final String name;
  private final String key;
  private final SampleCache<TableSample> sample = new SampleCache<>();

  /** Takes constants: its name, and SQL for the text that tells the rows of one site apart. */
  public SearchedTable(String name, String key) {
    this.name = name;
    this.key = key;
  }

  /** Returns a query for columns of rows that this transaction has found, in their order. */
  public String select(String columns, List<FoundRow> rows) {
    return """
        select r.* from unnest('{%s}'::tid[]) with ordinality as found (tid, number),
          lateral (select %s from %s where ctid = found.tid offset 0) r
        order by number"""
        .formatted(
            rows.stream().map(row -> '"' + row.tid() + '"').collect(Collectors.joining(",")),
            columns,
            name);
  }

  String name() {
    return name;
  }

  String key() {
    return key;
  }

  /** Returns the columns that {@link FoundRow#read} needs. */
  String foundColumns(RowOrder order) {
    return "ctid as tid, %s as score, site, %s as key".formatted(order.score(), key);
  }

  TableSample sample(Connection connection) throws SQLException {
    return sample.get(former -> TableSample.renew(connection, this, former));
  }
}
