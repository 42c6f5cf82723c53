package org.sitemeta.index.pages.places;

import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.api.places.PlaceFilter;
import org.sitemeta.index.api.places.PlaceQueries;
import org.sitemeta.index.api.places.Town;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.parts.PlaceBox;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.search.query.QueryParameters;

/**
 * The form of the places page, turned into the filters of the API. A town means the places in it,
 * and with a distance those around it.
 *
 * @param note what the box was taken to mean, or the empty text
 * @param namesakes links to the towns that the name could mean, if there are several
 */
record PlaceSearch(PageUrl address, PageUrl query, String note, List<Anchor> namesakes) {
  static final String DISTANCE = "km";
  static final List<String> PARAMETERS =
      Stream.concat(PlaceFilter.PARAMETERS.stream(), Stream.of(DISTANCE)).toList();

  private static final int MAX_NAMESAKES = 8;

  static PlaceSearch unread(PageUrl address) {
    return new PlaceSearch(address, address, "", List.of());
  }

  static PlaceSearch of(PageUrl address, PlaceQueries places) {
    String text = address.first("near");
    String km = address.first(DISTANCE);
    if (!km.matches("(?:[0-9]{1,5}(?:\\.[0-9]{1,3})?)?")) {
      throw QueryParameters.invalid(DISTANCE, "must be a number of kilometres");
    }
    PageUrl query = address.without(DISTANCE);
    if (text.isEmpty()) {
      return new PlaceSearch(address, query, "", List.of());
    }
    PlaceBox box = PlaceBox.read(text, places);
    if (box.isPosition()) {
      boolean hasRadius = text.split(",", -1).length > 2;
      String circle = hasRadius ? text : Labels.join(",", text, km);
      return new PlaceSearch(address, query.replacing("near", circle), "", List.of());
    }
    return ofTown(address, query.without("near"), box, km);
  }

  private static PlaceSearch ofTown(PageUrl address, PageUrl query, PlaceBox box, String km) {
    List<Town> towns = box.towns();
    if (towns.isEmpty()) {
      // A postal code, a state or a street is among a place's words.
      String words = Labels.join(" ", query.first("q"), box.text());
      String note =
          "No town called “%s” is known, so it was looked for in the addresses."
              .formatted(box.text());
      return new PlaceSearch(address, query.replacing("q", words), note, List.of());
    }
    List<Anchor> namesakes =
        towns.size() < 2
            ? List.of()
            : towns.stream()
                .limit(MAX_NAMESAKES)
                .map(town -> new Anchor(name(town), address.replacing("near", typed(town)).href()))
                .toList();
    String centre = box.centre();
    if (centre != null && !km.isEmpty()) {
      String note =
          "Within %s km of %s, the nearest first. Places without a position are left out."
              .formatted(km, name(towns.get(0)));
      return new PlaceSearch(address, query.with("near", centre + "," + km), note, namesakes);
    }
    String note =
        km.isEmpty()
            ? ""
            : "No site gives a position in %s, so these are the places in the town itself."
                .formatted(name(towns.get(0)));
    return new PlaceSearch(address, query.replacing("locality", box.text()), note, namesakes);
  }

  private static String name(Town town) {
    return Labels.join(", ", town.locality(), town.region(), ProfileLabels.country(town.country()));
  }

  private static String typed(Town town) {
    return Labels.join(", ", town.locality(), town.region(), town.country());
  }
}
