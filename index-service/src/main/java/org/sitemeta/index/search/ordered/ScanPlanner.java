package org.sitemeta.index.search.ordered;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.index.search.ordered.RowOrder.Sampled;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TermSample;

/** Chooses the cheapest way to the next matches, from a sample. Costs are in microseconds. */
final class ScanPlanner {
  /** Reading a row from the operating system's cache, and checking it. */
  private static final double ROW = 9;

  /** Noting a row that an index scan has found. */
  private static final double FOUND_ENTRY = 0.3;

  /** Decoding an entry of the index of terms, or asking one term about a row that it found. */
  private static final double ENTRY = 0.015;

  /** Finding where a term's entries start. */
  private static final double TERM = 6;

  /** The largest group may be looked up in parts from this size on. */
  private static final int MIN_SPLIT = 32;

  /**
   * Where the sample should have had this many matches before its first, they seem to lie together
   * further on. A walk would have to get there.
   */
  private static final int LIKELY_CLUSTER = 5;

  /** With this many, no shorter range is tried first. */
  private static final int CERTAIN_CLUSTER = 50;

  private record Option(ScanPlan.LookUp plan, double cost) {}

  private final TermSample sample;
  private final List<List<Long>> groups;
  private final List<Sampled> inOrder;
  private final boolean hasRanges;

  /** How many of the sampled rows lie before the position, and are read only to be dropped. */
  private final int passed;

  private final int ahead;

  /** For each match among the sampled rows ahead, how many of those it takes to reach it. */
  private final int[] matches;

  ScanPlanner(
      TermSample sample,
      List<List<Long>> groups,
      List<Sampled> inOrder,
      RowPosition after,
      boolean hasRanges) {
    this.sample = sample;
    this.groups = groups;
    this.inOrder = inOrder;
    this.hasRanges = hasRanges;
    passed = (int) inOrder.stream().takeWhile(row -> row.position().compareTo(after) <= 0).count();
    ahead = inOrder.size() - passed;
    BitSet matching = sample.holders(groups);
    matches =
        IntStream.rangeClosed(1, ahead)
            .filter(n -> matching.get(inOrder.get(passed + n - 1).number()))
            .toArray();
  }

  /** Plans for the next matches. A range is to hold {@code margin} times as many. */
  ScanPlan forPage(int wanted, double margin, boolean mayWalk) {
    double share =
        matches.length > 1
            ? matches.length / (double) ahead
            : Math.min(sample.share(groups), (matches.length + 1.0) / ahead);
    double sampledMatches = wanted / sample.rowsForEach();
    double missed = matches.length == 0 ? 0 : matches[0] * share;
    int empty = missed > CERTAIN_CLUSTER ? matches[0] : 0;
    int range = (int) Math.min(ahead + 1, empty + margin * sampledMatches / share + 2);
    // A range that ran into a cluster would hold far too many. The sample's matches show where it
    // is, but not whether they pass the checks, so this limit grows too, but slowly.
    double maxInRange = Math.pow(margin, 0.25) * sampledMatches;
    int enough = (int) Math.ceil(maxInRange);
    if (enough < matches.length) {
      range = Math.min(range, matches[enough]);
    }
    Option best = cheapest(range, Double.MAX_VALUE);
    int gap = missed > LIKELY_CLUSTER ? matches[0] : 0;
    double walked = Math.min(gap + sampledMatches / share, ahead + 1) * sample.rowsForEach();
    return mayWalk && (walked + passed * sample.rowsForEach()) * ROW < best.cost
        ? ScanPlan.Walk.expecting(walked)
        : best.plan;
  }

  /** Plans for reading all the matches, up to a limit. */
  ScanPlan.LookUp forCount(int limit) {
    return cheapest(ahead + 1, limit / ((matches.length + 0.5) * sample.rowsForEach())).plan;
  }

  /**
   * Takes a range as the number of sampled rows in it, and what part of the rows found is read.
   * With one more than are ahead, it goes to the end.
   */
  private Option cheapest(int range, double partRead) {
    List<Option> options = new ArrayList<>();
    double rowCost = ROW * Math.min(1, partRead);
    for (TermLookUp terms : lookUps(1)) {
      if (!terms.groups().isEmpty()) {
        double rows = sample.share(terms.groups()) * sample.tableRows();
        options.add(
            new Option(new ScanPlan.LookUp(terms, false, null), cost(terms) + rows * rowCost));
      }
    }
    // An empty sample may be out of date, and would make a range without terms seem free.
    if (options.isEmpty() || (hasRanges && !sample.isEmpty())) {
      List<Sampled> read = inOrder.subList(0, passed + Math.min(range, ahead));
      RowPosition upTo = range > ahead ? null : read.get(read.size() - 1).position();
      double entries = (passed + range) * sample.rowsForEach();
      for (TermLookUp terms : lookUps(Math.min(1, entries / sample.tableRows()))) {
        BitSet holders = sample.holders(terms.groups());
        double sampled =
            read.stream().filter(row -> holders.get(row.number())).count()
                + Math.min(1, sample.share(terms.groups()) * (passed + range));
        options.add(
            new Option(
                new ScanPlan.LookUp(terms, true, upTo),
                cost(terms) + entries * FOUND_ENTRY + sampled * sample.rowsForEach() * rowCost));
      }
    }
    return options.stream().min(Comparator.comparingDouble(Option::cost)).orElseThrow();
  }

  /** Returns the look-ups that are worth comparing, within a range of this share of the table. */
  private List<TermLookUp> lookUps(double inRange) {
    List<Long> largest =
        groups.stream()
            .filter(group -> group.size() >= MIN_SPLIT)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    List<List<Long>> others =
        groups.stream()
            .filter(group -> !TermCondition.isWide(group))
            .filter(group -> largest.isEmpty() || !group.equals(largest))
            .toList();
    List<List<Long>> together = sample.worthLookingUp(others, inRange);
    List<TermLookUp> all = new ArrayList<>();
    for (List<Long> split :
        largest.isEmpty() ? List.of(largest) : List.of(largest, List.<Long>of())) {
      all.add(new TermLookUp(together, split, sample));
      if (!together.isEmpty()) {
        all.add(new TermLookUp(List.of(), split, sample));
      }
    }
    return all;
  }

  private double cost(TermLookUp terms) {
    double cost = terms.split().size() * TERM + sample.entries(terms.split()) * FOUND_ENTRY;
    int size = 0;
    for (List<Long> group : terms.together()) {
      cost += group.size() * TERM + sample.entries(group) * ENTRY;
      size += group.size();
    }
    double found = size == 0 ? 0 : sample.share(terms.together()) * sample.tableRows();
    return cost + found * (FOUND_ENTRY + size * ENTRY);
  }
}
