package org.sitemeta.index.search.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.index.store.database.Sql;

/** A statement being put together. Only our own text and numbers go in it; all else is bound. */
public final class SqlBuilder {
  private final StringBuilder text = new StringBuilder();
  private final List<String> parameters = new ArrayList<>();

  /** Appends text, with a value for each {@code ?} in it. */
  public SqlBuilder add(String fragment, String... values) {
    text.append(fragment);
    parameters.addAll(List.of(values));
    return this;
  }

  public SqlBuilder add(SqlBuilder other) {
    text.append(other.text);
    parameters.addAll(other.parameters);
    return this;
  }

  public static String array(Collection<Long> terms) {
    return terms.stream().map(String::valueOf).collect(Collectors.joining(",", "'{", "}'::int8[]"));
  }

  public <T> List<T> list(Connection connection, Sql.RowReader<T> reader) throws SQLException {
    return Sql.list(connection, text(), reader, parameters.toArray());
  }

  String text() {
    return text.toString();
  }

  List<String> parameters() {
    return parameters;
  }
}
