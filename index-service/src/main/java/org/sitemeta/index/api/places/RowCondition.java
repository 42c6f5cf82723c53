package org.sitemeta.index.api.places;

import java.sql.Connection;
import java.sql.SQLException;
import org.sitemeta.index.search.query.TableSample;
import org.sitemeta.index.search.query.TermCondition;

/**
 * What a row of {@code place} must meet.
 *
 * @param rest SQL without parameters, for what no term decides
 */
record RowCondition(TermCondition terms, String rest) {
  RowCondition and(TermCondition more) {
    return new RowCondition(terms.and(more), rest);
  }

  /** Returns SQL by which the index of terms finds the rows. */
  String lookUp(Connection connection, TableSample sample) throws SQLException {
    return sample.sql(connection, terms, "terms") + " and " + rest;
  }

  /** Returns SQL for rows that are found by other means. */
  String check() {
    return terms.check("terms") + " and " + rest;
  }
}
