package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.GeoGrid;
import org.sitemeta.index.search.HashSlice;
import org.sitemeta.index.search.Term;

/**
 * A condition on adjuncts, in the terms of the index.
 *
 * @param groups an adjunct must hold one term of each
 * @param within an adjunct's nearest place must lie in it
 * @param beyondKm and must lie further than this from its centre
 * @param slices an adjunct must be in one of them, unless there are none
 */
record TermQuery(
    @Nullable String domain,
    List<List<Long>> groups,
    @Nullable GeoCircle within,
    @Nullable Double beyondKm,
    List<HashSlice> slices) {

  static TermQuery ofDomain(@Nullable String domain) {
    return new TermQuery(domain, List.of(), null, null, List.of());
  }

  /** Narrows it to the adjuncts that hold any of the terms. */
  TermQuery andAny(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    more.add(List.copyOf(terms));
    return new TermQuery(domain, more, within, beyondKm, slices);
  }

  /** Narrows it to the adjuncts that hold all the terms. */
  TermQuery andAll(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    terms.forEach(term -> more.add(List.of(term)));
    return new TermQuery(domain, more, within, beyondKm, slices);
  }

  TermQuery in(HashSlice slice) {
    return in(List.of(slice));
  }

  TermQuery in(List<HashSlice> some) {
    return new TermQuery(
        domain, groups, within, beyondKm, some.contains(HashSlice.WHOLE) ? List.of() : some);
  }

  TermQuery inRing(GeoCircle outer, @Nullable Double innerKm) {
    return new TermQuery(domain, groups, outer, innerKm, slices);
  }

  /** Tells whether the primary key alone answers it. */
  boolean isByKeyAlone() {
    return groups.isEmpty() && within == null && slices.isEmpty();
  }

  /** Returns a {@code from} and a {@code where} clause that give the matching rows as {@code a}. */
  SqlBuilder rows(QuerySession session) throws SQLException {
    SqlBuilder sql = new SqlBuilder().add(" from adjunct a where ");
    if (isByKeyAlone()) {
      return domain == null ? sql.add("true") : sql.add("a.domain = ?", domain);
    }
    List<List<Long>> all = allGroups();
    double share = slices.isEmpty() ? 1 : slices.stream().mapToDouble(HashSlice::share).sum();
    return sql.add(on("a", session.sample().worthLookingUp(all, share)));
  }

  /** Returns the condition on a row of that name, which was found by other means. */
  SqlBuilder on(String row) {
    return on(row, List.of());
  }

  private SqlBuilder on(String row, List<List<Long>> lookedUp) {
    SqlBuilder sql = new SqlBuilder().add("true");
    if (!slices.isEmpty()) {
      sql.add(" and " + holdsAny(row, slices.stream().map(HashSlice::term).toList()));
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
      all.add(GeoGrid.cover(within.latitude(), within.longitude(), within.kilometres()));
    }
    return all;
  }

  private static String holdsAny(String row, List<Long> terms) {
    return row + ".terms && " + SqlBuilder.array(terms);
  }
}
