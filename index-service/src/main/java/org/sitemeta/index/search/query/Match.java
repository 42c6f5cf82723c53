package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.Grid;
import org.sitemeta.index.search.Slice;
import org.sitemeta.index.search.Term;

/**
 * A condition on adjuncts, in the terms of the index.
 *
 * @param groups an adjunct must hold one term of each
 * @param within an adjunct's nearest place must lie in it
 * @param beyondKm and must lie further than this from its centre
 * @param slices an adjunct must be in one of them, unless there are none
 */
record Match(
    @Nullable String domain,
    List<List<Long>> groups,
    @Nullable Circle within,
    @Nullable Double beyondKm,
    List<Slice> slices) {

  static Match ofDomain(@Nullable String domain) {
    return new Match(domain, List.of(), null, null, List.of());
  }

  /** Narrows it to the adjuncts that hold any of the terms. */
  Match andAny(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    more.add(List.copyOf(terms));
    return new Match(domain, more, within, beyondKm, slices);
  }

  /** Narrows it to the adjuncts that hold all the terms. */
  Match andAll(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    terms.forEach(term -> more.add(List.of(term)));
    return new Match(domain, more, within, beyondKm, slices);
  }

  Match in(Slice slice) {
    return in(List.of(slice));
  }

  Match in(List<Slice> some) {
    return new Match(
        domain, groups, within, beyondKm, some.contains(Slice.WHOLE) ? List.of() : some);
  }

  Match inRing(Circle outer, @Nullable Double innerKm) {
    return new Match(domain, groups, outer, innerKm, slices);
  }

  /** Tells whether the primary key alone answers it. */
  boolean isByKeyAlone() {
    return groups.isEmpty() && within == null && slices.isEmpty();
  }

  /** Returns a {@code from} and a {@code where} clause that give the matching rows as {@code a}. */
  SqlText rows(Reading reading) throws SQLException {
    SqlText sql = new SqlText().add(" from adjunct a where ");
    if (isByKeyAlone()) {
      return domain == null ? sql.add("true") : sql.add("a.domain = ?", domain);
    }
    List<List<Long>> all = allGroups();
    double share = slices.isEmpty() ? 1 : slices.stream().mapToDouble(Slice::share).sum();
    return sql.add(on("a", reading.sample().worthLookingUp(all, share)));
  }

  /** Returns the condition on a row of that name, which was found by other means. */
  SqlText on(String row) {
    return on(row, List.of());
  }

  private SqlText on(String row, List<List<Long>> lookedUp) {
    SqlText sql = new SqlText().add("true");
    if (!slices.isEmpty()) {
      sql.add(" and " + holdsAny(row, slices.stream().map(Slice::term).toList()));
    }
    for (List<Long> group : allGroups()) {
      // No index takes a condition with "is true".
      sql.add(" and (" + holdsAny(row, group) + (lookedUp.contains(group) ? ")" : ") is true"));
    }
    if (domain != null) {
      // Any site can choose a name with the same hash.
      sql.add(" and (" + row + ".domain = ?) is true", domain);
    }
    if (within != null) {
      sql.add(" and " + within.distanceOf(row) + " <= " + within.kilometres());
      if (beyondKm != null) {
        sql.add(" and " + within.distanceOf(row) + " > " + beyondKm);
      }
    }
    return sql;
  }

  private List<List<Long>> allGroups() {
    var all = new ArrayList<List<Long>>();
    for (List<Long> group : groups) {
      // One that a single required term implies would only mislead the choice of what to look up.
      if (group.size() == 1 || group.stream().noneMatch(term -> groups.contains(List.of(term)))) {
        all.add(group);
      }
    }
    if (domain != null) {
      all.add(List.of(Term.DOMAIN.of(domain)));
    }
    if (within != null) {
      all.add(Grid.cover(within.latitude(), within.longitude(), within.kilometres()));
    }
    return all;
  }

  private static String holdsAny(String row, List<Long> terms) {
    return row + ".terms && " + SqlText.array(terms);
  }
}
