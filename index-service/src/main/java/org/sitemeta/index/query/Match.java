package org.sitemeta.index.query;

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
 */
record Match(
    @Nullable String domain,
    List<List<Long>> groups,
    @Nullable Circle within,
    @Nullable Double beyondKm) {

  static Match ofDomain(@Nullable String domain) {
    return new Match(domain, List.of(), null, null);
  }

  /** Narrows it to the adjuncts that hold any of the terms. */
  Match andAny(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    more.add(List.copyOf(terms));
    return new Match(domain, more, within, beyondKm);
  }

  /** Narrows it to the adjuncts that hold all the terms. */
  Match andAll(Collection<Long> terms) {
    var more = new ArrayList<>(groups);
    terms.forEach(term -> more.add(List.of(term)));
    return new Match(domain, more, within, beyondKm);
  }

  Match in(Slice slice) {
    return slice.equals(Slice.WHOLE) ? this : andAll(List.of(slice.term()));
  }

  Match inRing(Circle outer, @Nullable Double innerKm) {
    return new Match(domain, groups, outer, innerKm);
  }

  /** Tells whether the primary key alone answers it. */
  boolean isByKeyAlone() {
    return groups.isEmpty() && within == null;
  }

  /** Returns a {@code from} and a {@code where} clause that give the matching rows as {@code a}. */
  SqlText rows() {
    return new SqlText().add(" from adjunct a where ").add(on("a"));
  }

  /** Returns the condition on the row of that name. */
  SqlText on(String row) {
    SqlText sql = new SqlText().add("true");
    var required = new ArrayList<Long>();
    if (domain != null && isByKeyAlone()) {
      sql.add(" and " + row + ".domain = ?", domain);
    } else if (domain != null) {
      required.add(Term.DOMAIN.of(domain));
      // Any site can make a name with the same hash. The "|| ''" keeps the planner off the key.
      sql.add(" and " + row + ".domain || '' = ?", domain);
    }
    for (List<Long> group : groups) {
      if (group.size() == 1) {
        required.add(group.get(0));
      } else {
        sql.add(" and " + row + ".terms && " + SqlText.array(group));
      }
    }
    if (!required.isEmpty()) {
      sql.add(" and " + row + ".terms @> " + SqlText.array(required));
    }
    if (within != null) {
      List<Long> cells = Grid.cover(within.latitude(), within.longitude(), within.kilometres());
      sql.add(" and " + row + ".terms && " + SqlText.array(cells));
      sql.add(" and " + within.distanceOf(row) + " <= " + within.kilometres());
      if (beyondKm != null) {
        sql.add(" and " + within.distanceOf(row) + " > " + beyondKm);
      }
    }
    return sql;
  }
}
