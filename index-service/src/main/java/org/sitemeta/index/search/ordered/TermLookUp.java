package org.sitemeta.index.search.ordered;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.sitemeta.index.search.query.SqlBuilder;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TermSample;

/**
 * The groups of a condition that the index of terms is asked for. The others are checked on rows.
 *
 * <p>PostgreSQL intersects two index scans only if it expects each to leave some rows, and to drop
 * some. It has no statistics on terms, so the SQL is shaped to make it expect that.
 *
 * @param together the groups of one index scan
 * @param split a large group, or none. The index asks every term of a scan about every row that it
 *     finds, so this is looked up in parts, and the smallest parts hold the most common terms
 */
record TermLookUp(List<List<Long>> together, List<Long> split, TermSample sample) {
  /** PostgreSQL expects a hundredth of all rows from each part. */
  private static final int MAX_PARTS = 80;

  /** Terms that no row has, and from which PostgreSQL expects a quarter of all rows. */
  private static final String PADDING = padding();

  List<List<Long>> groups() {
    List<List<Long>> all = new ArrayList<>(together);
    if (!split.isEmpty()) {
      all.add(split);
    }
    return all;
  }

  /** Returns SQL for the whole condition, which may stand beside that of another index. */
  String sql(TermCondition condition, boolean withOtherIndex) {
    var all = new StringJoiner(" and ");
    if (!together.isEmpty()) {
      var scan = new StringJoiner(" and ");
      together.forEach(group -> scan.add("terms && " + SqlBuilder.array(group)));
      all.add(
          withOtherIndex || !split.isEmpty()
              ? "(" + scan + " or terms && " + PADDING + ")"
              : scan.toString());
    }
    if (!split.isEmpty()) {
      all.add(parts());
    }
    return all.add(condition.without(groups()).check("terms")).toString();
  }

  private String parts() {
    Map<Integer, List<Long>> byHolders = new TreeMap<>(Comparator.reverseOrder());
    for (Long term : split) {
      byHolders.computeIfAbsent(sample.holderCount(term), unused -> new ArrayList<>()).add(term);
    }
    List<Long> terms = byHolders.values().stream().flatMap(List::stream).toList();
    int growth = 1 + terms.size() / (MAX_PARTS * (MAX_PARTS - 1) / 2);
    var any = new StringJoiner(" or ", "(", ")");
    for (int from = 0, size = 1; from < terms.size(); from += size, size += growth) {
      List<Long> part = terms.subList(from, Math.min(terms.size(), from + size));
      // Of an array that it can see, PostgreSQL would expect more rows for each term.
      any.add("terms && (select " + SqlBuilder.array(part) + ")");
    }
    return any.toString();
  }

  /** No site can know them, and neighbours share their pages of the index. */
  private static String padding() {
    long first = new SecureRandom().nextLong() / 2;
    return SqlBuilder.array(LongStream.range(first, first + 64).boxed().toList());
  }
}
