package org.sitemeta.index.api.places;

import java.util.Arrays;
import java.util.List;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.index.store.places.PlaceRow;
import org.sitemeta.index.store.places.PlaceTable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;

/** Writes places straight into the table of a running index. */
public final class StoredPlaces {
  private StoredPlaces() {}

  /** Returns the index that the tests of a JVM share, without places. */
  public static StoredIndex emptyIndex() {
    StoredIndex index = StoredIndex.empty();
    index
        .database()
        .transaction(c -> Sql.update(c, "truncate place, source_place, merged_site, place_change"));
    return index;
  }

  /** Starts a place with hours such as {@code "fri 18:00 02:00"}. */
  public static ProfilePlace.Builder place(String name, String... spans) {
    return ProfilePlace.newBuilder()
        .setName(name)
        .setHours(
            Arrays.stream(spans)
                .map(span -> span.split(" ", -1))
                .map(parts -> new Hours(parts[0], parts[1], parts[2], null))
                .toList());
  }

  /** Returns a row whose key is the place's name. */
  public static PlaceRow row(
      String site, String siteName, ProfilePlace.Builder place, Category... categories) {
    return PlaceRow.of(
        site,
        new PlaceBody(
            siteName,
            "en",
            new SourcePlace(
                String.valueOf(place.getName()),
                0,
                place.build(),
                List.of(categories),
                "json-ld",
                "https://" + site + "/")));
  }

  public static void put(StoredIndex index, List<PlaceRow> rows) {
    index
        .database()
        .transaction(
            connection -> {
              PlaceTable.insert(connection, rows);
              return null;
            });
  }
}
