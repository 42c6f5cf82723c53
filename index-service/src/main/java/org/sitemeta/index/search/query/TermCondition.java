package org.sitemeta.index.search.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** A condition on a column of terms. Its SQL holds only numbers, so it needs no parameters. */
public final class TermCondition {
  /** The condition that every row meets. */
  public static final TermCondition ANY = new TermCondition(List.of(), List.of());

  /** From this many terms on, a hash table checks a row faster than comparing all with all. */
  private static final int MANY_TERMS = 32;

  /**
   * The index asks every term of a look-up about every row that it finds. So a group of more terms
   * than this is wide, and is looked up in parts.
   */
  private static final int WIDE = 128;

  /** A row must hold one term of each. */
  private final List<List<Long>> groups;

  /** What else must hold, as SQL for a column. No index can answer these. */
  private final List<UnaryOperator<String>> checks;

  private TermCondition(List<List<Long>> groups, List<UnaryOperator<String>> checks) {
    this.groups = groups;
    this.checks = checks;
  }

  /** Narrows it to the rows that hold any of the terms. */
  public TermCondition andAny(Collection<Long> terms) {
    // A group that another implies would only mislead the choice of what to look up.
    Set<Long> added = new HashSet<>(terms);
    if (groups.stream().anyMatch(added::containsAll)) {
      return this;
    }
    List<List<Long>> more = new ArrayList<>(groups);
    more.removeIf(group -> group.size() > added.size() && new HashSet<>(group).containsAll(added));
    more.add(terms.stream().distinct().toList());
    return new TermCondition(more, checks);
  }

  /** Narrows it to the rows that hold all the terms. */
  public TermCondition andAll(Collection<Long> terms) {
    TermCondition all = this;
    for (Long term : terms) {
      all = all.andAny(List.of(term));
    }
    return all;
  }

  public TermCondition and(TermCondition other) {
    TermCondition both = this;
    for (List<Long> group : other.groups) {
      both = both.andAny(group);
    }
    for (UnaryOperator<String> check : other.checks) {
      both = both.andCheck(check);
    }
    return both;
  }

  public TermCondition andNot(TermCondition other) {
    return andCheck(column -> "not (" + other.check(column) + ")");
  }

  /** Tells whether it asks for no term, so that the index of terms cannot find its rows. */
  public boolean hasNoTerms() {
    return groups.isEmpty();
  }

  /** Returns SQL by which the column's GIN index finds the rows. */
  public String sql(String column) {
    List<List<Long>> narrow = groups.stream().filter(group -> !isWide(group)).toList();
    return sql(column, narrow.isEmpty() ? groups.stream().limit(1).toList() : narrow);
  }

  /** Returns SQL for rows that are found by other means. No index takes it. */
  public String check(String column) {
    return sql(column, List.of());
  }

  /** Returns SQL that gives the index only some of the groups. */
  String sql(String column, List<List<Long>> lookedUp) {
    var all = new StringJoiner(" and ").setEmptyValue("true");
    for (List<Long> group : groups) {
      all.add(lookedUp.contains(group) ? lookUp(column, group) : holdsAny(column, group));
    }
    checks.forEach(check -> all.add("(" + check.apply(column) + ") is true"));
    return all.toString();
  }

  TermCondition andCheck(UnaryOperator<String> check) {
    List<UnaryOperator<String>> more = new ArrayList<>(checks);
    more.add(check);
    return new TermCondition(groups, more);
  }

  /** Returns what is left to check on rows that hold a term of each of these groups. */
  public TermCondition without(List<List<Long>> met) {
    return new TermCondition(
        groups.stream().filter(group -> !met.contains(group)).toList(), checks);
  }

  /** Returns the groups of terms. A row must hold one term of each. */
  public List<List<Long>> groups() {
    return groups;
  }

  public static boolean isWide(List<Long> group) {
    return group.size() > WIDE;
  }

  private static String lookUp(String column, List<Long> group) {
    if (!isWide(group)) {
      return column + " && " + SqlBuilder.array(group);
    }
    var parts = new StringJoiner(" or ", "(", ")");
    for (int from = 0; from < group.size(); from += MANY_TERMS) {
      List<Long> part = group.subList(from, Math.min(group.size(), from + MANY_TERMS));
      parts.add(column + " && " + SqlBuilder.array(part));
    }
    return parts.toString();
  }

  /** Returns SQL that checks a row. No index takes a condition with "is true". */
  static String holdsAny(String column, Collection<Long> terms) {
    String array = SqlBuilder.array(terms);
    return terms.size() < MANY_TERMS
        ? "((" + column + " && " + array + ") is true)"
        : "(exists (select from (select unnest(%s) as term) held where term = any (%s)) is true)"
            .formatted(column, array);
  }
}
