package org.sitemeta.index.search.ordered;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.sitemeta.index.search.query.SqlBuilder;

/**
 * A position in the order of profiles or places. It compares as the database does.
 *
 * @param score what rows are sorted by first: the distance, or the tier of a match
 * @param key empty for a profile
 */
public record RowPosition(double score, String site, String key)
    implements Comparable<RowPosition> {

  /** Returns the position before all rows of this score. */
  public static RowPosition startOf(double score) {
    return new RowPosition(score, "", "");
  }

  @Override
  public int compareTo(RowPosition other) {
    if (score != other.score) {
      return Double.compare(score, other.score);
    }
    // A stored site is ASCII. In a key, UTF-16 might sort otherwise than the database's UTF-8.
    return site.equals(other.site)
        ? Arrays.compareUnsigned(key.getBytes(UTF_8), other.key.getBytes(UTF_8))
        : site.compareTo(other.site);
  }

  /** Returns it as a row value in SQL. */
  public SqlBuilder sql() {
    return new SqlBuilder().add("(" + score + "::float8, ?, ?)", site, key);
  }
}
