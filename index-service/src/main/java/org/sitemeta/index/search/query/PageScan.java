package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.terms.HashSlice;

/**
 * Reads one page of matches. They are ordered by stage, tier, slice, rank and key, so a page costs
 * a few slices however many match and however deep it lies.
 *
 * <p>An adjunct's slice and key never change, but its tier and rank do when it is edited. So later
 * pages place an edited adjunct by the terms that it had at the first page, which {@code
 * former_terms} keeps, and paging neither skips nor repeats it.
 */
final class PageScan {
  /** A page ends early past this size, so that a thousand large adjuncts cannot fill the heap. */
  private static final int MAX_PAGE_BYTES = 8 << 20;

  /** The stored adjuncts of a page, and the position of its last one if more follow. */
  record Result(List<byte[]> bodies, @Nullable SortPosition more) {}

  /** Some of the matches, in an order of their own. The exact matches of a text are one stage. */
  record Stage(TermQuery match, Ranking ranking) {}

  private final QuerySession session;
  private final TermQuery all;
  private final int limit;
  private final @Nullable SearchCursor cursor;

  private final List<byte[]> bodies = new ArrayList<>();
  private long bytes;
  private @Nullable SortPosition last;
  private boolean more;

  private PageScan(QuerySession session, TermQuery all, int limit, @Nullable SearchCursor cursor) {
    this.session = session;
    this.all = all;
    this.limit = limit;
    this.cursor = cursor;
  }

  static Result read(
      QuerySession session,
      TermQuery all,
      List<Stage> stages,
      int limit,
      @Nullable SearchCursor cursor)
      throws SQLException {
    var scan = new PageScan(session, all, limit, cursor);
    if (all.isByKeyAlone()) {
      scan.readByKey();
    } else {
      scan.readStages(stages);
    }
    return new Result(scan.bodies, scan.more ? scan.last : null);
  }

  private void readByKey() throws SQLException {
    SortPosition after =
        cursor == null
            ? SortPosition.startOf(0, SortPosition.UNDIVIDED, HashSlice.WHOLE)
            : cursor.after();
    SqlBuilder sql =
        new SqlBuilder().add("select 0, domain, adjunct_id, body").add(all.rows(session));
    if (all.domain() == null) {
      sql.add(" and (domain, adjunct_id) > (?, ?)", after.domain(), after.adjunctId());
    } else {
      sql.add(" and adjunct_id > ?", after.adjunctId());
    }
    addRows(sql.add(" order by domain, adjunct_id"), after);
  }

  private void readStages(List<Stage> stages) throws SQLException {
    SortPosition after = cursor == null ? null : cursor.after();
    for (int n = after == null ? 0 : after.stage(); n < stages.size() && !more; n++) {
      readBySlices(n, stages.get(n), after);
      after = null;
    }
  }

  private void readBySlices(int number, Stage stage, @Nullable SortPosition from)
      throws SQLException {
    List<TermQuery> tiers = stage.ranking.tiers(stage.match);
    SortPosition after = from == null ? start(number, stage.match, tiers) : from;
    if (after.tier() < SortPosition.UNDIVIDED || after.tier() >= tiers.size()) {
      throw SearchCursor.invalid();
    }
    while (true) {
      int tier = after.tier();
      TermQuery match = tier == SortPosition.UNDIVIDED ? stage.match : tiers.get(tier);
      addRows(slice(match.in(after.slice()), stage.ranking, after), after);
      if (more) {
        return;
      }
      Optional<HashSlice> next = after.slice().next();
      if (next.isPresent()) {
        after = SortPosition.startOf(number, tier, next.get());
      } else if (tier != SortPosition.UNDIVIDED && tier + 1 < tiers.size()) {
        after =
            SortPosition.startOf(
                number,
                tier + 1,
                HashSlice.first(SliceDepth.depthFor(session, tiers.get(tier + 1))));
      } else {
        return;
      }
    }
  }

  private SortPosition start(int stage, TermQuery match, List<TermQuery> tiers)
      throws SQLException {
    int depth = SliceDepth.depthFor(session, match);
    return (depth == 0 || tiers.size() == 1)
        ? SortPosition.startOf(stage, SortPosition.UNDIVIDED, HashSlice.first(depth))
        : SortPosition.startOf(
            stage, 0, HashSlice.first(SliceDepth.depthFor(session, tiers.get(0))));
  }

  private SqlBuilder slice(TermQuery match, Ranking ranking, SortPosition after)
      throws SQLException {
    SqlBuilder rows = new SqlBuilder().add(columns(ranking, "a")).add(match.rows(session));
    if (cursor != null && !(ranking instanceof Ranking.None)) {
      String snapshot = cursor.snapshot();
      rows.add(" and not exists (").add(changesOf("a", snapshot)).add(" offset 0)");
      rows.add(" union all " + columns(ranking, "f"))
          .add(" from former_terms f join adjunct a using (domain, adjunct_id) where ")
          .add(changedSince("f", snapshot))
          .add(" and ")
          .add(match.on("f"))
          .add(" and not exists (")
          .add(changesOf("f", snapshot))
          .add(" and c.id < f.id offset 0) and (select ")
          .add(all.on("a"))
          .add(")");
    }
    // "offset 0" keeps the planner from walking the whole primary key for the sake of its order.
    return new SqlBuilder()
        .add("select * from (")
        .add(rows)
        .add(" offset 0) r where (rank, domain, adjunct_id) > (")
        .add(after.rank() + ", ?, ?)", after.domain(), after.adjunctId())
        .add(" order by rank, domain, adjunct_id");
  }

  private static String columns(Ranking ranking, String rankedRow) {
    return "select " + ranking.rankOf(rankedRow) + " as rank, a.domain, a.adjunct_id, a.body";
  }

  private static SqlBuilder changesOf(String row, String snapshot) {
    return new SqlBuilder()
        .add("select from former_terms c where c.domain = " + row + ".domain")
        .add(" and c.adjunct_id = " + row + ".adjunct_id and ")
        .add(changedSince("c", snapshot));
  }

  private static SqlBuilder changedSince(String row, String snapshot) {
    String by = row + ".replaced_by";
    // The upper bound leaves out rows restored from a dump of a server that had counted further.
    return new SqlBuilder()
        .add(by + " >= pg_snapshot_xmin(?::pg_snapshot)", snapshot)
        .add(" and " + by + " < (select pg_snapshot_xmax(pg_current_snapshot()))")
        .add(" and not pg_visible_in_snapshot(" + by + ", (select ?::pg_snapshot))", snapshot);
  }

  /** Adds rows until the page is full and one more has shown that it is not the last. */
  private void addRows(SqlBuilder ordered, SortPosition in) throws SQLException {
    session.each(
        ordered.add(" limit " + (limit + 1 - bodies.size())),
        row -> {
          more = bodies.size() == limit || bytes > MAX_PAGE_BYTES;
          if (!more) {
            byte[] body = row.getBytes(4);
            bodies.add(body);
            bytes += BodyCodec.length(body);
            last =
                new SortPosition(
                    in.stage(),
                    in.tier(),
                    in.slice(),
                    row.getInt(1),
                    row.getString(2),
                    row.getString(3));
          }
          return !more;
        });
  }
}
