package org.sitemeta.index.api.uploads;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.schemas.Action;

/** Reads and writes the lines of uploads. */
final class UploadLineTable {
  private static final int ROWS_A_STATEMENT = 5_000;
  private static final String COLUMNS =
      "l.line, l.text, l.target, l.forget, l.duplicate_of, l.result, l.reason, l.words";

  /** A line to store, and where its target stands on the submissions topic. */
  record NewLine(UploadDraft.Line line, int duplicateOf, @Nullable RecordMetadata sent) {}

  /** A line without a result yet. */
  record WaitingLine(
      int position, Target target, boolean forget, boolean urgent, int partition, long offset) {}

  private UploadLineTable() {}

  static void insert(Connection connection, long upload, List<NewLine> lines) throws SQLException {
    for (int from = 0; from < lines.size(); from += ROWS_A_STATEMENT) {
      List<NewLine> some = lines.subList(from, Math.min(lines.size(), from + ROWS_A_STATEMENT));
      Sql.update(
          connection,
          """
          insert into upload_line (upload, line, text, duplicate_of, result, reason, words, target,
            site, forget, urgent, topic_partition, topic_offset, position)
          select ?, line, text, duplicate_of, result, reason, words, target,
            site, forget, urgent, topic_partition, topic_offset, number + ?
          from unnest(?::int4[], ?::text[], ?::int4[], ?::text[], ?::text[], ?::text[], ?::text[],
            ?::text[], ?::bool[], ?::bool[], ?::int4[], ?::int8[]) with ordinality
            as r (line, text, duplicate_of, result, reason, words, target,
              site, forget, urgent, topic_partition, topic_offset, number)""",
          upload,
          from,
          texts(some, each -> each.line().number()),
          texts(some, each -> each.line().text()),
          texts(some, NewLine::duplicateOf),
          texts(some, each -> each.line().result().kind()),
          texts(some, each -> each.line().result().reason()),
          texts(some, each -> each.line().result().words()),
          ofTargets(some, entry -> entry.submission().getTarget()),
          ofTargets(some, entry -> Sites.of(entry.target().url().host())),
          ofTargets(some, entry -> entry.submission().getAction() == Action.FORGET),
          ofTargets(some, entry -> SubmissionMessage.isUrgent(entry.submission())),
          texts(some, each -> each.sent() == null ? null : each.sent().partition()),
          texts(some, each -> each.sent() == null ? null : each.sent().offset()));
    }
  }

  static Map<Kind, Long> count(Connection connection, long upload) throws SQLException {
    Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    Sql.list(
            connection,
            "select result, count(*) from upload_line where upload = ? group by result",
            row -> Map.entry(Kind.valueOf(row.getString(1)), row.getLong(2)),
            upload)
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
    return counts;
  }

  /** Returns some of the lines, of one kind or of all: the failures first, then in their order. */
  static List<UploadLine> page(
      Connection connection, long upload, @Nullable Kind kind, int offset, int limit)
      throws SQLException {
    return Sql.list(
        connection,
        """
        select %s, (select name from profile where site = l.site) from (
          select *, case result when 'FAILED' then 0 when 'EMPTY' then 1 else 2 end as rank
          from upload_line where upload = ? and result = coalesce(?, result)
          order by rank, position offset ? limit ?) l
        order by rank, position"""
            .formatted(COLUMNS),
        UploadLineTable::read,
        upload,
        kind == null ? null : kind.name(),
        offset,
        limit);
  }

  static List<UploadLine> withTargets(Connection connection, long upload) throws SQLException {
    return Sql.list(
        connection,
        "select %s, null from upload_line l where upload = ? and target is not null order by position"
            .formatted(COLUMNS),
        UploadLineTable::read,
        upload);
  }

  static List<WaitingLine> waiting(Connection connection, long upload, int after, int limit)
      throws SQLException {
    return Sql.list(
        connection,
        """
        select position, target, forget, urgent, topic_partition, topic_offset from upload_line
        where upload = ? and result = 'WAITING' and position > ? order by position limit ?""",
        row ->
            new WaitingLine(
                row.getInt(1),
                Target.parse(row.getString(2)),
                row.getBoolean(3),
                row.getBoolean(4),
                row.getInt(5),
                row.getLong(6)),
        upload,
        after,
        limit);
  }

  /** Gives lines their results, by position. A line that has one keeps it. */
  static void setResults(Connection connection, long upload, Map<Integer, LineResult> results)
      throws SQLException {
    // A new upload is in no statistics, so a plain join would read all its lines for each result.
    Sql.update(
        connection,
        """
        update upload_line l set result = r.result, reason = r.reason, words = r.words
        from unnest(?::int4[], ?::text[], ?::text[], ?::text[]) as r (position, result, reason, words),
          lateral (select ctid, result from upload_line
            where upload = ? and position = r.position limit 1) found
        where l.ctid = found.ctid and found.result = 'WAITING'""",
        texts(results.keySet(), position -> position),
        texts(results.values(), LineResult::kind),
        texts(results.values(), LineResult::reason),
        texts(results.values(), LineResult::words),
        upload);
  }

  private static UploadLine read(ResultSet row) throws SQLException {
    String target = row.getString(3);
    return new UploadLine(
        row.getInt(1),
        row.getString(2),
        target == null ? null : Target.parse(target),
        row.getBoolean(4),
        row.getInt(5),
        new LineResult(Kind.valueOf(row.getString(6)), row.getString(7), row.getString(8)),
        row.getString(9));
  }

  private static String[] ofTargets(List<NewLine> lines, Function<Accepted, Object> value) {
    return texts(
        lines, each -> each.line().entry() == null ? null : value.apply(each.line().entry()));
  }

  /** Returns a column's values as text, which the statement casts. */
  private static <T> String[] texts(Collection<T> rows, Function<T, @Nullable Object> value) {
    return rows.stream()
        .map(row -> Objects.toString(value.apply(row), null))
        .toArray(String[]::new);
  }
}
