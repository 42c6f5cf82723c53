package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.terms.Term;
import org.sitemeta.schemas.Adjunct;

/** Reads the adjuncts of many sites' sources at once, in batches of bounded size. */
final class SourceAdjunctReader {
  private static final int MAX_GROUPS = 500;
  private static final int MAX_BATCH_BYTES = 4 << 20;

  /** One site's adjuncts past this are left out of its profile. */
  private static final int MAX_GROUP_BYTES = 16 << 20;

  /** These formats list a site's pages or other sites, at any length. */
  private static final long[] LIST_FORMATS =
      Stream.of("site-idx", "datarss", "ibl").mapToLong(Term.FORMAT::of).toArray();

  private static final long[] KINDS_OF_A_SITE =
      Stream.of("business", "site").mapToLong(Term.KIND::of).toArray();

  private static final String ADJUNCTS =
      """
      select r.n, a.body
      from unnest(?::text[], ?::text[]) with ordinality as r (domain, first, n)
      cross join lateral (
        select body from adjunct
        where domain = r.domain and adjunct_id between r.first and r.first || '~'
          and (not terms && ? or terms && ?)
        order by adjunct_id offset 0) a
      order by r.n""";

  private record Range(int group, String domain, String first, List<Adjunct> adjuncts) {}

  private SourceAdjunctReader() {}

  /** Returns the sources of as many of the first groups as fit a batch, and of at least one. */
  static List<List<SourceResult>> readFirst(Connection connection, List<List<UnreadSource>> groups)
      throws SQLException {
    List<List<SourceResult>> results = new ArrayList<>();
    List<Range> ranges = new ArrayList<>();
    for (List<UnreadSource> group : groups.subList(0, Math.min(groups.size(), MAX_GROUPS))) {
      List<SourceResult> sources = new ArrayList<>();
      for (UnreadSource source : group) {
        List<Adjunct> adjuncts = new ArrayList<>();
        sources.add(source.with(adjuncts));
        for (String first : source.ranges()) {
          ranges.add(new Range(results.size(), source.domain(), first, adjuncts));
        }
      }
      results.add(sources);
    }
    return ranges.isEmpty()
        ? results
        : results.subList(0, fill(connection, ranges, results.size()));
  }

  /** Adds the ranges' adjuncts to their lists, and returns how many groups are complete. */
  private static int fill(Connection connection, List<Range> ranges, int groups)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(ADJUNCTS)) {
      statement.setObject(1, ranges.stream().map(Range::domain).toArray(String[]::new));
      statement.setObject(2, ranges.stream().map(Range::first).toArray(String[]::new));
      statement.setObject(3, LIST_FORMATS);
      statement.setObject(4, KINDS_OF_A_SITE);
      statement.setFetchSize(128);
      try (ResultSet row = statement.executeQuery()) {
        int group = 0;
        long bytes = 0;
        long bytesBeforeGroup = 0;
        while (row.next()) {
          Range range = ranges.get(row.getInt(1) - 1);
          if (range.group() != group) {
            if (bytes > MAX_BATCH_BYTES) {
              return range.group();
            }
            group = range.group();
            bytesBeforeGroup = bytes;
          }
          if (bytes - bytesBeforeGroup < MAX_GROUP_BYTES) {
            byte[] body = row.getBytes(2);
            bytes += BodyCodec.length(body);
            range.adjuncts().add(BodyCodec.ADJUNCTS.decode(body));
          }
        }
        return groups;
      }
    }
  }
}
