package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.store.database.Sql;

/** Reads where many targets stand, in one statement and without a lock. */
public final class TargetStateQuery {
  private static final String ROW_WITH_KEY =
      """
      (select * from %1$s where domain = w.domain and position < %3$d and key = w.%2$s
      union all
      select * from %1$s
      where domain || ' ' || key = w.domain || ' ' || w.%2$s and position >= %3$d limit 1)""";

  private static final String QUERY =
      """
      select t.status is not null, d.pending, s.priority < 2, s.outcome, p.state
      from unnest(?::text[], ?::text[], ?::text[], ?::text[]) with ordinality
        as w (domain, target, source, site, number)
      left join domain d on d.domain = w.domain
      left join lateral %s t on true
      left join lateral %s s on true
      left join profile p on p.site = w.site
      order by w.number"""
          .formatted(
              ROW_WITH_KEY.formatted("target", "target", TargetOrSourceTable.FIRST_INDEXED),
              ROW_WITH_KEY.formatted("source", "source", TargetOrSourceTable.FIRST_INDEXED));

  /**
   * Where one target stands. Its own source is its document, or a site's home page.
   *
   * @param submitted it has a submission that was neither refused nor forgotten
   * @param pending a site's domain, or a document itself, waits for a result
   * @param outcome its own source's
   * @param reason its own source's
   * @param profileState its site's
   */
  public record TargetState(
      boolean submitted,
      boolean pending,
      @Nullable String outcome,
      @Nullable String reason,
      @Nullable String profileState) {}

  private TargetStateQuery() {}

  /** Returns a state for each target, in their order. */
  public static List<TargetState> read(Connection connection, List<Target> targets)
      throws SQLException {
    // Every row is found by its key, in tables that may have outgrown their statistics.
    Sql.update(connection, "set local enable_seqscan = off; set local jit = off");
    Iterator<Target> asked = targets.iterator();
    return Sql.list(
        connection,
        QUERY,
        row -> state(row, asked.next()),
        texts(targets, Target::domain),
        texts(targets, Target::key),
        texts(targets, each -> each.isSite() ? each.key() + "/" : each.key()),
        texts(targets, each -> Sites.of(each.url().host())));
  }

  /** Tells whether an import has brought pages on a site's host that nobody has submitted. */
  public static boolean hasImportedPages(Connection connection, Target site) throws SQLException {
    return Sql.one(
        connection,
        """
        select exists (select from target
          where domain = ? and starts_with(key, ?)
            and state::json -> 'imported' is not null and state::json -> 'submissions' is null)""",
        row -> row.getBoolean(1),
        site.domain(),
        site.key() + "/");
  }

  private static TargetState state(ResultSet row, Target target) throws SQLException {
    String code = row.getString(4);
    String reason = code == null ? "" : code.substring(code.indexOf(':') + 1);
    return new TargetState(
        row.getBoolean(1),
        row.getBoolean(target.isSite() ? 2 : 3),
        code == null ? null : SourceOutcome.nameOf(code),
        reason.isEmpty() ? null : reason,
        row.getString(5));
  }

  private static String[] texts(List<Target> targets, Function<Target, String> part) {
    return targets.stream().map(part).toArray(String[]::new);
  }
}
