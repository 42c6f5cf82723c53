package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.RowLoader;
import org.sitemeta.index.domain.SubmittedTarget;
import org.sitemeta.index.store.database.Sql;

/** Reads and writes the rows of submitted targets. */
final class TargetTable extends TargetOrSourceTable<SubmittedTarget> {
  private static final String ROWS =
      " unnest(?::text[], ?::int8[], ?::text[], ?::text[], ?::text[]) as r (domain, position, key, state, status)";

  TargetTable(Connection connection) {
    super(connection, "target", "status");
  }

  RowLoader<SubmittedTarget> loaderOf(String domain) {
    return new Loader(domain);
  }

  @Override
  SubmittedTarget decode(String key, long position, Json json) {
    return DomainJson.readTarget(key, position, json.state());
  }

  @Override
  Json encode(SubmittedTarget target) {
    return new Json(DomainJson.write(target), DomainJson.writeStatus(target));
  }

  @Override
  void insert(List<Write<SubmittedTarget>> rows) throws SQLException {
    write("insert into target (domain, position, key, state, status) select * from" + ROWS, rows);
  }

  @Override
  void update(List<Write<SubmittedTarget>> rows) throws SQLException {
    write(
        "update target t set state = r.state, status = r.status from"
            + ROWS
            + " where t.domain = r.domain and t.position = r.position",
        rows);
  }

  private void write(String sql, List<Write<SubmittedTarget>> rows) throws SQLException {
    Sql.update(
        connection(),
        sql,
        texts(rows, Write::domain),
        positions(rows),
        texts(rows, each -> each.row().key()),
        texts(rows, each -> each.json().state()),
        texts(rows, each -> each.json().detail()));
  }
}
