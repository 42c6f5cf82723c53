package org.sitemeta.index.pages.parts;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.places.PlaceQueries;
import org.sitemeta.index.api.places.Town;

/**
 * What was typed into a box for a place: a position, or a town's name.
 *
 * @param towns the known towns of that name, the one with the most places first
 */
public record PlaceBox(String text, List<Town> towns) {
  private static final Pattern POSITION = Pattern.compile("[-+0-9.eE\\s]+(?:,[-+0-9.eE\\s]*)++");

  public static PlaceBox read(String text, PlaceQueries places) {
    if (POSITION.matcher(text).matches()) {
      return new PlaceBox(text, List.of());
    }
    List<Town> towns = places.towns(text);
    int lastSpace = text.lastIndexOf(' ');
    if (towns.isEmpty() && lastSpace > 0 && !text.contains(",")) {
      // People leave out the comma before a state.
      PlaceBox parted =
          read(text.substring(0, lastSpace) + "," + text.substring(lastSpace), places);
      return parted.towns.isEmpty() ? new PlaceBox(text, towns) : parted;
    }
    return new PlaceBox(text, towns);
  }

  public boolean isPosition() {
    return POSITION.matcher(text).matches();
  }

  /** Returns the position as it was typed, else that of the first town, or null. */
  public @Nullable String centre() {
    if (isPosition()) {
      return text;
    }
    Town town = towns.isEmpty() ? null : towns.get(0);
    return town == null || town.latitude() == null
        ? null
        : String.format(Locale.ROOT, "%.5f,%.5f", town.latitude(), town.longitude());
  }

  /** Returns the town's name without its region. */
  public String locality() {
    return towns.isEmpty() ? text : towns.get(0).locality();
  }
}
