package org.sitemeta.index.store.places;

import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.profile.PlaceKeys;
import org.sitemeta.index.profile.PlaceMerger.Merged;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.places.PlaceBody.SiteValues;
import org.sitemeta.index.terms.Term;

/**
 * A row of the table {@code place}.
 *
 * @param parts the keys that it was merged from; empty unless the site has documents
 * @param matchKeys the hashes of the match keys that those offer
 */
public record PlaceRow(String site, PlaceBody body, List<String> parts, List<Long> matchKeys) {
  /** Returns the row of a place that only the site's own pages give. */
  public static PlaceRow of(String site, PlaceBody body) {
    return new PlaceRow(site, body, List.of(), List.of());
  }

  static PlaceRow of(String site, SiteValues values, Merged merged) {
    return new PlaceRow(
        site,
        PlaceBody.of(values, merged.place()),
        merged.parts().stream().map(SourcePlace::key).toList(),
        hashes(site, merged.parts().stream().flatMap(part -> PlaceKeys.offered(part).stream())));
  }

  static List<Long> hashes(String site, Stream<String> matchKeys) {
    return matchKeys.map(key -> Term.PROFILE_VALUE.of(site + " " + key)).distinct().toList();
  }

  SourcePlace place() {
    return body.place();
  }

  String key() {
    return body.place().key();
  }
}
