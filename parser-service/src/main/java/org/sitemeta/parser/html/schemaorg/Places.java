package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.values.positions.Position;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;

/** Where an entity is: its own addresses, position and hours, then those of its locations. */
final class Places {
  /** A place is compared with this many before it, so that a chain's list takes linear time. */
  private static final int COMPARED = 16;

  private Places() {}

  /** Each spot once, the departments' included. */
  static List<Place> of(Entity entity, Page page) {
    List<Place> places = withLocations(entity, page);
    for (Entity department : PropertyValues.entities(entity, "department")) {
      for (Place place : own(department, page)) {
        // A department in the same house has hours of its own, which are on its own adjunct.
        if (!SamePlace.isNowhere(place) && find(place, places) == null) {
          places.add(place);
        }
      }
    }
    return places.size() > COMPARED ? places.stream().distinct().toList() : places;
  }

  /** Without those of its departments. */
  static List<Place> withLocations(Entity entity, Page page) {
    List<Place> places = own(entity, page);
    for (String name : List.of("location", "haspos")) {
      for (Value value : PropertyValues.values(entity, name)) {
        if (value instanceof Entity location && !location.isEmpty()) {
          own(location, page).forEach(place -> add(place, places));
        } else if (value instanceof Value.Literal && name.equals("location")) {
          addText(Addresses.of(value, page), places);
        }
      }
    }
    return places.size() > 1 && places.size() <= COMPARED ? mergeParts(places) : places;
  }

  private static List<Place> own(Entity entity, Page page) {
    List<Place> places = new ArrayList<>(1);
    for (Value value : PropertyValues.values(entity, "address", "adr")) {
      Place place = Addresses.of(value, page);
      if (value instanceof Entity address) {
        locate(place, Positions.declared(address, page));
      }
      add(place, places);
    }
    if (places.isEmpty()) {
      places.add(withoutAddressProperty(entity, page));
    }
    // Which of several addresses a position belongs to is not said; the first is the main one.
    locate(places.get(0), Positions.declared(entity, page));
    locate(places.get(0), Positions.onMap(entity));
    for (Entity address : PropertyValues.entities(entity, "address")) {
      locate(places.get(0), places.size() == 1 ? Positions.onMap(address) : null);
    }
    List<Hours> hours = OpeningHours.of(entity, page);
    page.spend(16L * places.size() * hours.size());
    places.forEach(place -> place.setHours(hours));
    places.removeIf(Places::isEmpty);
    return places;
  }

  /** h-card, and many sites' schema.org, put the address's parts on the entity or in its geo. */
  private static Place withoutAddressProperty(Entity entity, Page page) {
    Place place = Addresses.parts(entity);
    for (Entity geo : PropertyValues.entities(entity, "geo")) {
      if (SamePlace.isNowhere(place)) {
        List<Value> addresses = geo.values("address");
        place = addresses.isEmpty() ? Addresses.parts(geo) : Addresses.of(addresses.get(0), page);
      }
    }
    return place;
  }

  private static void add(Place place, List<Place> places) {
    Place same = find(place, places);
    if (same != null) {
      SamePlace.merge(same, place);
    } else if (!isEmpty(place)) {
      places.add(place);
    }
  }

  /** A location that is a mere text often repeats the town. */
  private static void addText(Place place, List<Place> places) {
    String text = place.getAddress();
    if (text != null && (places.isEmpty() || !SamePlace.contains(places.get(0), text))) {
      add(place, places);
    }
  }

  private static @Nullable Place find(Place place, List<Place> places) {
    for (int i = 0; i < Math.min(places.size(), COMPARED); i++) {
      if (SamePlace.isSame(places.get(i), place)) {
        return places.get(i);
      }
    }
    return null;
  }

  /** One address, a position elsewhere and hours in a third spot are one place, if all agree. */
  private static List<Place> mergeParts(List<Place> places) {
    Place main =
        places.stream()
            .filter(place -> place.getAddress() != null)
            .findFirst()
            .orElse(places.get(0));
    Place whole = Place.newBuilder(main).build();
    for (Place part : places) {
      if (!part.equals(main)) {
        if (!SamePlace.completes(part, whole)) {
          return places;
        }
        SamePlace.merge(whole, part);
      }
    }
    return new ArrayList<>(List.of(whole));
  }

  private static void locate(Place place, @Nullable Position position) {
    if (position != null && place.getLatitude() == null) {
      place.setLatitude(position.latitude());
      place.setLongitude(position.longitude());
    }
  }

  private static boolean isEmpty(Place place) {
    return SamePlace.isNowhere(place) && place.getHours().isEmpty();
  }
}
