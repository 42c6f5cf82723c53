package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SourceLoader;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.domain.VisitPriority;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;

/** Reads and writes the rows of sources. */
final class SourceTable extends TargetOrSourceTable<Source> {
  private static final String ROWS =
      """
      unnest(?::text[], ?::int8[], ?::text[], ?::int4[], ?::int8[], ?::text[], ?::bool[], ?::text[], ?::text[])
        as r (domain, position, key, priority, due_at, outcome, links_waiting, state, links)
      """;

  private static final String INSERT =
      """
      insert into source (domain, position, key, priority, due_at, outcome, links_waiting, state, links)
      select domain, position, key, priority, nullif(due_at, 0), outcome, links_waiting, state, links
      from
      """
          + ROWS;

  private static final String UPDATE =
      """
      update source s set priority = r.priority, due_at = nullif(r.due_at, 0), outcome = r.outcome,
        links_waiting = r.links_waiting, state = r.state, links = r.links
      from
      """
          + ROWS
          + "where s.domain = r.domain and s.position = r.position";

  /**
   * The first sources of one priority to fall due, among a domain's first rows and in the index.
   */
  private static final String BY_DUE_TIME =
      """
      select * from source
      where domain = ? and position < %1$d
        and priority = ? and due_at <= ? and position <> all (?::int8[])
      union all (
        select * from source
        where priority::text || ' ' || domain = ? and position >= %1$d
          and due_at <= ? and position <> all (?::int8[])
        order by due_at, position limit ?)
      order by due_at, position limit ?"""
          .formatted(FIRST_INDEXED);

  /** These walk through the domain's rows. They are asked only when its counts promise a find. */
  private static final String MATCHING =
      "select * from source where domain = ? and position <> all (?::int8[]) and %s order by position limit ?";

  SourceTable(Connection connection) {
    super(connection, "source", "links");
  }

  SourceLoader loaderOf(String domain) {
    return new SourceQueries(domain);
  }

  @Override
  Source decode(String key, long position, Json json) {
    return DomainJson.readSource(key, position, json.state(), json.detail());
  }

  @Override
  Json encode(Source source) {
    return new Json(DomainJson.write(source), DomainJson.writeLinks(source));
  }

  @Override
  void insert(List<Write<Source>> rows) throws SQLException {
    write(INSERT, rows);
  }

  @Override
  void update(List<Write<Source>> rows) throws SQLException {
    write(UPDATE, rows);
  }

  private void write(String sql, List<Write<Source>> rows) throws SQLException {
    Sql.update(
        connection(),
        sql,
        texts(rows, Write::domain),
        positions(rows),
        texts(rows, each -> each.row().key()),
        rows.stream().mapToInt(each -> each.row().priority().number()).toArray(),
        rows.stream().mapToLong(each -> each.row().dueAt()).toArray(),
        texts(rows, each -> codeOf(each.row().outcome())),
        rows.stream().map(each -> each.row().hasWaitingLinks()).toArray(Boolean[]::new),
        texts(rows, each -> each.json().state()),
        texts(rows, each -> each.json().detail()));
  }

  private static @Nullable String codeOf(@Nullable SourceOutcome outcome) {
    return outcome == null ? null : outcome.code();
  }

  private static long[] array(Set<Long> positions) {
    return positions.stream().mapToLong(Long::longValue).toArray();
  }

  private final class SourceQueries extends Loader implements SourceLoader {
    SourceQueries(String domain) {
      super(domain);
    }

    @Override
    public List<Source> due(VisitPriority priority, long now, int limit, Set<Long> except) {
      return select(BY_DUE_TIME, "due_at, position", byDueTime(priority, now, limit, except))
          .rows();
    }

    @Override
    public List<Long> dueTimes(VisitPriority priority, int limit, Set<Long> except) {
      try {
        return Sql.list(
            connection(),
            "select due_at from (" + BY_DUE_TIME + ") due",
            row -> row.getLong(1),
            byDueTime(priority, Long.MAX_VALUE, limit, except));
      } catch (SQLException e) {
        throw SqlErrors.of(e);
      }
    }

    @Override
    public List<Source> withOutcome(String code, int limit, Set<Long> except) {
      return select(
              MATCHING.formatted("outcome = ?"), "position", domain, array(except), code, limit)
          .rows();
    }

    @Override
    public List<Source> withWaitingLinks(int limit, Set<Long> except) {
      return select(MATCHING.formatted("links_waiting"), "position", domain, array(except), limit)
          .rows();
    }

    private Object[] byDueTime(VisitPriority priority, long until, int limit, Set<Long> except) {
      long[] others = array(except);
      String indexed = priority.number() + " " + domain;
      return new Object[] {
        domain, priority.number(), until, others, indexed, until, others, limit, limit
      };
    }
  }
}
