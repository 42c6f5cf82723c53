package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Optional;
import org.sitemeta.index.search.FacetPaths;
import org.sitemeta.index.search.HashSlice;

/** Counts the facets of matches slice by slice, so that a capped count is of an even sample. */
final class FacetScan {
  private final FacetCounter tally;
  private final int cap;
  private boolean capped;

  private FacetScan(FacetCounter tally, int cap) {
    this.tally = tally;
    this.cap = cap;
  }

  static FacetCounts count(QuerySession reading, TermQuery all, FacetCounter tally, int cap)
      throws SQLException {
    var scan = new FacetScan(tally, cap);
    // One depth above that of a page, a slice holds 1,000 to 16,000 matches.
    int depth = Math.max(0, SliceDepth.depthFor(reading, all) - 1);
    Optional<HashSlice> next = Optional.of(HashSlice.first(depth));
    int read = 0;
    while (next.isPresent() && !scan.capped) {
      // Each statement goes through the index anew, so the first tells how many slices fill the
      // cap.
      int room = cap + 1 - tally.counted();
      long wanted = 1 + (long) room * read / Math.max(1, tally.counted());
      var slices = new ArrayList<HashSlice>();
      for (; next.isPresent() && slices.size() < wanted; next = next.get().next()) {
        slices.add(next.get());
      }
      read += slices.size();
      SqlBuilder sql = new SqlBuilder().add("select a.facets").add(all.in(slices).rows(reading));
      reading.each(sql.add(" limit " + room), row -> scan.add(row.getString(1)));
    }
    return tally.result(scan.capped);
  }

  private boolean add(String facets) {
    capped = tally.counted() == cap;
    if (!capped) {
      tally.add(FacetPaths.read(facets));
    }
    return !capped;
  }
}
