package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.terms.GeoGrid;
import org.sitemeta.index.terms.HashSlice;
import org.sitemeta.index.terms.Term;

/**
 * A condition on adjuncts, in the terms of the index.
 *
 * @param terms what an adjunct's terms must meet
 * @param within an adjunct's nearest place must lie in it
 * @param beyondKm and must lie further than this from its centre
 * @param slices an adjunct must be in one of them, unless there are none
 */
record TermQuery(
    @Nullable String domain,
    TermCondition terms,
    @Nullable GeoCircle within,
    @Nullable Double beyondKm,
    List<HashSlice> slices) {

  static TermQuery ofDomain(@Nullable String domain) {
    return new TermQuery(domain, TermCondition.ANY, null, null, List.of());
  }

  TermQuery and(TermCondition more) {
    return new TermQuery(domain, terms.and(more), within, beyondKm, slices);
  }

  /** Narrows it to the adjuncts that hold any of the terms. */
  TermQuery andAny(Collection<Long> any) {
    return and(TermCondition.ANY.andAny(any));
  }

  /** Narrows it to the adjuncts that hold all the terms. */
  TermQuery andAll(Collection<Long> all) {
    return and(TermCondition.ANY.andAll(all));
  }

  TermQuery in(HashSlice slice) {
    return in(List.of(slice));
  }

  TermQuery in(List<HashSlice> some) {
    return new TermQuery(
        domain, terms, within, beyondKm, some.contains(HashSlice.WHOLE) ? List.of() : some);
  }

  TermQuery inRing(GeoCircle outer, @Nullable Double innerKm) {
    return new TermQuery(domain, terms, outer, innerKm, slices);
  }

  /** Tells whether the primary key alone answers it. */
  boolean isByKeyAlone() {
    return terms.hasNoTerms() && within == null && slices.isEmpty();
  }

  /** Returns about how many adjuncts hold its terms, in all slices. */
  double expectedRows(QuerySession session) throws SQLException {
    TermSample sample = session.sample();
    return sample.share(allTerms().groups()) * sample.tableRows();
  }

  /** Returns a {@code from} and a {@code where} clause that give the matching rows as {@code a}. */
  SqlBuilder rows(QuerySession session) throws SQLException {
    SqlBuilder sql = new SqlBuilder().add(" from adjunct a where ");
    if (isByKeyAlone()) {
      return domain == null ? sql.add("true") : sql.add("a.domain = ?", domain);
    }
    List<List<Long>> all = allTerms().groups();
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
      List<Long> any = slices.stream().map(HashSlice::term).toList();
      // Given the choice, the planner might read the slice and check a wide group the slow way.
      boolean indexed = lookedUp.stream().noneMatch(TermCondition::isWide);
      sql.add(" and (" + holdsAny(row, any) + (indexed ? ")" : ") is true"));
    }
    sql.add(" and " + allTerms().sql(row + ".terms", lookedUp));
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

  private TermCondition allTerms() {
    TermCondition all = terms;
    if (domain != null) {
      all = all.andAny(List.of(Term.DOMAIN.of(domain)));
    }
    if (within != null) {
      all = all.andAny(GeoGrid.cover(within.latitude(), within.longitude(), within.kilometres()));
    }
    return all;
  }

  private static String holdsAny(String row, List<Long> terms) {
    return row + ".terms && " + SqlBuilder.array(terms);
  }
}
