package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;

/** Where an entity is: its own addresses, position and hours, then those of its locations. */
final class Places {
  private Places() {}

  static List<Place> of(Entity entity, Page page) {
    List<Place> own = own(entity, page);
    List<Place> others = new ArrayList<>();
    for (String name : List.of("location", "haspos", "department")) {
      for (Value value : entity.values(name)) {
        if (value instanceof Entity location && !location.isEmpty()) {
          others.addAll(own(location, page));
        } else if (value instanceof Value.Literal && name.equals("location")) {
          others.add(address(value));
        }
      }
    }
    others.removeIf(Places::isEmpty);
    // Hours beside a single location are that location's.
    if (own.size() == 1 && others.size() == 1 && isNowhere(own.get(0))) {
      Place only = others.get(0);
      if (only.getHours().isEmpty()) {
        only.setHours(own.get(0).getHours());
        return others;
      }
    }
    return others.isEmpty()
        ? own
        : Stream.concat(own.stream(), others.stream()).distinct().toList();
  }

  private static List<Place> own(Entity entity, Page page) {
    List<Place> places = new ArrayList<>(1);
    Position position = Position.of(entity, page);
    for (Value value : entity.values("address", "adr")) {
      Place place = address(value);
      Position inner = value instanceof Entity address ? Position.of(address, page) : null;
      locate(place, inner);
      if (!isEmpty(place) && !places.contains(place)) {
        page.spend(64L * places.size());
        places.add(place);
      }
    }
    if (places.isEmpty()) {
      // h-card, and many sites' schema.org, put the parts of the address on the entity itself.
      places.add(parts(entity));
    }
    // Which of several addresses a position belongs to is not said; the first is the main one.
    if (places.get(0).getLatitude() == null) {
      locate(places.get(0), position);
    }
    List<Hours> hours = OpeningHours.of(entity, page);
    page.spend(16L * places.size() * hours.size());
    places.forEach(place -> place.setHours(hours));
    places.removeIf(Places::isEmpty);
    return places;
  }

  private static Place address(Value value) {
    Place place =
        value instanceof Entity entity
            ? parts(entity)
            : new Place(null, null, null, null, null, null, null, List.of());
    boolean described =
        value instanceof Value.Literal || (value instanceof Entity e && !e.isEmpty());
    if (described && isEmpty(place)) {
      place.setAddress(PropertyValues.of(value));
    }
    return place;
  }

  private static Place parts(Entity address) {
    String box = PropertyValues.first(address, "postofficeboxnumber", "postofficebox");
    List<String> lines = new ArrayList<>(PropertyValues.all(address, "streetaddress"));
    lines.addAll(PropertyValues.all(address, "extendedaddress"));
    String street = String.join(", ", lines);
    return new Place(
        !street.isEmpty() ? street : box != null ? box : vCardLabel(address),
        PropertyValues.first(address, "addresslocality", "locality"),
        PropertyValues.first(address, "addressregion", "region"),
        PropertyValues.first(address, "postalcode"),
        Texts.country(PropertyValues.first(address, "addresscountry", "countryname")),
        null,
        null,
        List.of());
  }

  /** In other vocabularies a label is a name. */
  private static @Nullable String vCardLabel(Entity address) {
    return address.properties().containsKey(Vocabulary.VCARD + "label")
        ? PropertyValues.first(address, "label")
        : null;
  }

  private static void locate(Place place, @Nullable Position position) {
    if (position != null) {
      place.setLatitude(position.latitude());
      place.setLongitude(position.longitude());
    }
  }

  private static boolean isEmpty(Place place) {
    return isNowhere(place) && place.getHours().isEmpty();
  }

  private static boolean isNowhere(Place place) {
    return place.getAddress() == null
        && place.getLocality() == null
        && place.getRegion() == null
        && place.getPostalCode() == null
        && place.getCountry() == null
        && place.getLatitude() == null;
  }
}
