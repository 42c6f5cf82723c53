package org.sitemeta.system.queries;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Invented rows of one kind, each fixed by its number, and the requests that ask for them. */
interface Workload {
  /** The rows that are written together. */
  int BATCH = 1_000;

  /** Returns the name by which {@code -Dworkloads} chooses it. */
  String name();

  /** Returns the table that has one row for each number. */
  String table();

  /** Stores a batch as a harvest would, from the row of that number on, and publishes nothing. */
  void write(Connection connection, int first) throws SQLException;

  /** Returns an SQL condition for the rows that were written beyond the first ones. */
  String beyond(int rows);

  List<QueryCase> cases(int rows);
}
