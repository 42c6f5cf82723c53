package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Optional;
import org.sitemeta.index.search.FacetPaths;
import org.sitemeta.index.search.HashSlice;

/** Counts the facets of matches slice by slice, so that a capped count is of an even sample. */
final class FacetScan {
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
    int depth = Math.max(0, SliceDepth.depthFor(session, all) - 1);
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
      SqlBuilder sql = new SqlBuilder().add("select a.facets").add(all.in(slices).rows(session));
      session.each(sql.add(" limit " + room), row -> scan.add(row.getString(1)));
    }
    return counter.result(scan.capped);
  }

  private boolean add(String facets) {
    capped = counter.counted() == cap;
    if (!capped) {
      counter.add(FacetPaths.read(facets));
    }
    return !capped;
  }
}
