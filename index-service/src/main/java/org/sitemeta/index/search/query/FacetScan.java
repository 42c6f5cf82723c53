package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sitemeta.index.terms.CountryFacet;
import org.sitemeta.index.terms.FacetPaths;
import org.sitemeta.index.terms.HashSlice;
import org.sitemeta.index.terms.Term;
import org.sitemeta.schemas.Facet;

/** Counts the facets of matches slice by slice, so that a capped count is of an even sample. */
final class FacetScan {
  /** It matters only for a location, and null is the cheapest answer to send for the others. */
  private static final String HAS_OWN_FACETS =
      "case when a.facets like '%%%s%%' and '%s'::int8 = any (a.terms) then true end"
          .formatted(CountryFacet.NAME, Term.FORMAT.of(CountryFacet.OWN_FACETS));

  private final FacetCounter counter;
  private final int cap;
  private boolean capped;

  private FacetScan(FacetCounter counter, int cap) {
    this.counter = counter;
    this.cap = cap;
  }

  static FacetCounts count(QuerySession session, TermQuery all, FacetCounter counter, int cap)
      throws SQLException {
    var scan = new FacetScan(counter, cap);
    // One depth above that of a page, a slice holds 1,000 to 16,000 matches.
    int depth = SliceDepth.depthFor(session, all, 1) - 1;
    Optional<HashSlice> next = Optional.of(HashSlice.first(depth));
    int read = 0;
    while (next.isPresent() && !scan.capped) {
      // Each statement goes through the index anew, so the first tells how many slices fill the
      // cap.
      int room = cap + 1 - counter.counted();
      long wanted = 1 + (long) room * read / Math.max(1, counter.counted());
      var slices = new ArrayList<HashSlice>();
      for (; next.isPresent() && slices.size() < wanted; next = next.get().next()) {
        slices.add(next.get());
      }
      read += slices.size();
      SqlBuilder sql =
          new SqlBuilder()
              .add("select a.facets, " + HAS_OWN_FACETS)
              .add(all.in(slices).rows(session));
      session.each(sql.add(" limit " + room), row -> scan.add(row.getString(1), row.getBoolean(2)));
    }
    return counter.result(scan.capped);
  }

  private boolean add(String facets, boolean ownFacets) {
    capped = counter.counted() == cap;
    if (!capped) {
      List<Facet> paths = FacetPaths.read(facets);
      if (!ownFacets) {
        paths.replaceAll(FacetScan::underCountryCode);
      }
      counter.add(paths);
    }
    return !capped;
  }

  private static Facet underCountryCode(Facet facet) {
    String country = CountryFacet.countryOf(facet);
    if (country == null || country.equals(facet.getPath().get(0))) {
      return facet;
    }
    var path = new ArrayList<>(facet.getPath());
    path.set(0, country);
    return new Facet(facet.getName(), path);
  }
}
