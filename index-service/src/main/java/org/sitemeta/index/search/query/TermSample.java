package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.terms.HashSlice;

/**
 * The terms of a small part of a table's rows, which tell the common from the rare.
 *
 * <p>PostgreSQL gives the index every condition that it can take, and the index then decodes the
 * whole list of rows of each term. For a common term it is far cheaper to check the few rows that
 * the other terms leave. The choice changes what a query costs, never what it finds.
 */
public final class TermSample {
  private static final int SLICES = 4;
  private static final int MAX_ROWS = 2_000;
  private static final int MAX_TERMS = 200_000;

  /** Reading a row takes about as long as decoding this many entries of the index. */
  private static final double ROW_COST = 500;

  /** Finding where a term's entries start takes about as long as decoding this many. */
  private static final double TERM_COST = 1_000;

  /** The same as {@link #ROW_COST}, where the row is also checked for a wide group. */
  private static final double WIDE_ROW_COST = 3 * ROW_COST;

  /** From this many rows on, how terms go together is taken from the sample rather than assumed. */
  private static final int MIN_ROWS_FOR_CORRELATION = 10;

  private final TermHolders holders;
  private final int size;
  private final double tableRows;
  private final @Nullable IdentityHashMap<List<Long>, Measured> measured;

  /** One group of terms: who holds any of them, and its entries for each row. */
  private record Measured(List<Long> group, BitSet holders, double entries) {}

  public TermSample(List<List<Long>> rows, double tableRows) {
    this.tableRows = Math.max(1, tableRows);
    size = rows.size();
    holders = new TermHolders(rows);
    measured = null;
  }

  private TermSample(TermSample shared) {
    tableRows = shared.tableRows;
    size = shared.size;
    holders = shared.holders;
    measured = new IdentityHashMap<>();
  }

  /** Returns a view for one thread, which measures each group only once. */
  public TermSample memoized() {
    return new TermSample(this);
  }

  static TermSample read(QuerySession session) throws SQLException {
    List<Long> slices =
        IntStream.range(0, SLICES)
            .mapToObj(n -> new HashSlice(HashSlice.MAX_DEPTH, n).term())
            .toList();
    SqlBuilder sql = new SqlBuilder().add("select terms from adjunct where terms && ");
    var rows = new ArrayList<List<Long>>();
    int[] terms = {0};
    session.each(
        sql.add(SqlBuilder.array(slices) + " limit " + MAX_ROWS),
        row -> {
          rows.add(List.of((Long[]) row.getArray(1).getArray()));
          terms[0] += rows.get(rows.size() - 1).size();
          return terms[0] < MAX_TERMS;
        });
    return new TermSample(
        rows, rows.size() / (SLICES * HashSlice.first(HashSlice.MAX_DEPTH).share()));
  }

  /** Returns the groups that are worth asking the index for, within this share of the table. */
  public List<List<Long>> worthLookingUp(List<List<Long>> groups, double inSlices) {
    List<Measured> rarestFirst =
        groups.stream()
            .filter(group -> !TermCondition.isWide(group))
            .map(this::measure)
            .sorted(Comparator.comparingInt(each -> each.holders.cardinality()))
            .toList();
    var chosen = new ArrayList<List<Long>>();
    var left = new BitSet();
    left.set(0, size);
    double share = inSlices;
    for (Measured each : rarestFirst) {
      var both = (BitSet) left.clone();
      both.and(each.holders);
      double passing =
          left.cardinality() >= MIN_ROWS_FOR_CORRELATION
              ? (both.cardinality() + 0.5) / (left.cardinality() + 0.5)
              : (each.holders.cardinality() + 0.5) / (size + 0.5);
      boolean nothingYet = chosen.isEmpty() && inSlices == 1;
      if (nothingYet || share * (1 - passing) * ROW_COST >= each.entries) {
        chosen.add(each.group);
        share *= passing;
        left = both;
      }
    }
    return wideOrChosen(groups, chosen, share);
  }

  /** Returns about what share of the table's rows hold one term of each group. It is never 0. */
  public double share(List<List<Long>> groups) {
    int found = holders(groups).cardinality();
    if (found > 1) {
      return found / (double) size;
    }
    double ifUnrelated = 1;
    for (List<Long> group : groups) {
      ifUnrelated *= (measure(group).holders.cardinality() + 0.5) / (size + 0.5);
    }
    return Math.max(1 / tableRows, Math.min(ifUnrelated, (found + 1.0) / size));
  }

  /** Returns the numbers of the sample's rows that hold one term of each group. */
  public BitSet holders(List<List<Long>> groups) {
    var left = new BitSet();
    left.set(0, size);
    groups.forEach(group -> left.and(measure(group).holders));
    return left;
  }

  public int holderCount(long term) {
    return holders.addTo(new BitSet(), term);
  }

  /** Returns about how many entries the index has for these terms. */
  public double entries(List<Long> group) {
    return measure(group).entries * tableRows;
  }

  public double tableRows() {
    return tableRows;
  }

  /** Returns how many rows of the table each sampled one stands for. */
  public double rowsForEach() {
    return tableRows / Math.max(1, size);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /**
   * A wide group is looked up alone or not at all, and then all its rows are read. That pays where
   * they are fewer than the other groups leave.
   */
  private List<List<Long>> wideOrChosen(
      List<List<Long>> groups, List<List<Long>> chosen, double shareLeft) {
    List<List<Long>> best = chosen;
    double leastCost =
        shareLeft == 1 && chosen.isEmpty() ? Double.MAX_VALUE : shareLeft * WIDE_ROW_COST;
    for (List<Long> group : groups) {
      if (TermCondition.isWide(group)) {
        double share = (measure(group).holders.cardinality() + 0.5) / (size + 0.5);
        double cost = share * ROW_COST + group.size() * TERM_COST / tableRows;
        if (cost < leastCost) {
          leastCost = cost;
          best = List.of(group);
        }
      }
    }
    return best;
  }

  private Measured measure(List<Long> group) {
    return measured == null ? count(group) : measured.computeIfAbsent(group, this::count);
  }

  private Measured count(List<Long> group) {
    var any = new BitSet();
    long entries = 0;
    for (long term : group) {
      entries += holders.addTo(any, term);
    }
    return new Measured(group, any, entries / (size + 0.5));
  }
}
