package org.sitemeta.index.api.places;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.sitemeta.index.store.places.PlaceBody;

/** A place that passes a filter, and where it stands in the order. */
record PlaceMatch(PlaceCursor position, PlaceBody body) {
  /** The columns that {@link #read} needs. */
  static final String COLUMNS = "site, key, rank, body";

  static PlaceMatch read(ResultSet row, double score) throws SQLException {
    return new PlaceMatch(
        new PlaceCursor(score, row.getString("site"), row.getString("key")),
        PlaceBody.decode(row.getString("key"), row.getInt("rank"), row.getBytes("body")));
  }

  FoundPlace toPlace(boolean withDistance) {
    return FoundPlace.of(position.site(), body, withDistance ? position.score() : null);
  }
}
