package org.sitemeta.parser.html.schemaorg;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.positions.MapUrls;
import org.sitemeta.parser.values.positions.Position;

/** The position of an entity. */
final class Positions {
  private Positions() {}

  /** The position in the entity's {@code geo} or on the entity itself, or null. */
  static @Nullable Position declared(Entity entity, Page page) {
    for (Value geo : entity.values("geo")) {
      Position position =
          geo instanceof Entity shape && !shape.isEmpty() ? middle(shape, page) : text(geo, page);
      if (position != null) {
        return position;
      }
    }
    return coordinates(entity, page);
  }

  /** The position in the URL of the entity's map, or in the link around its address, or null. */
  static @Nullable Position onMap(Entity entity) {
    for (String name : new String[] {"hasmap", "map", "maps", "address", "streetaddress"}) {
      for (Value value : entity.values(name)) {
        Value link = value;
        if (value instanceof Entity map && name.contains("map") && !map.values("url").isEmpty()) {
          link = map.values("url").get(0);
        }
        String url = link.text();
        Position position = url == null ? null : MapUrls.position(url);
        if (position != null) {
          return position;
        }
      }
    }
    return null;
  }

  /** Of coordinates, or of the middle of a {@code GeoCircle}. */
  private static @Nullable Position middle(Entity shape, Page page) {
    for (Value midpoint : shape.values("geomidpoint")) {
      Position position =
          midpoint instanceof Entity point ? coordinates(point, page) : text(midpoint, page);
      if (position != null) {
        return position;
      }
    }
    String circle = PropertyValues.first(shape, "circle");
    // Its radius comes last.
    return circle != null && circle.lastIndexOf(' ') > 0
        ? Position.ofPair(circle.substring(0, circle.lastIndexOf(' ')))
        : coordinates(shape, page);
  }

  private static @Nullable Position text(Value value, Page page) {
    String text = PropertyValues.of(value, page);
    if (text == null) {
      return null;
    }
    return MapUrls.isMap(text) && !text.startsWith("geo:")
        ? MapUrls.position(text)
        : Position.ofPair(text);
  }

  private static @Nullable Position coordinates(Entity entity, Page page) {
    String latitude = PropertyValues.first(entity, "latitude", "lat");
    String longitude = PropertyValues.first(entity, "longitude", "long", "lng", "lon");
    if (latitude == null || longitude == null) {
      return null;
    }
    double north = Position.degrees(latitude);
    double east = Position.degrees(longitude);
    Position position = Position.of(north, east);
    if (position == null && (north != 0 || east != 0)) {
      page.warnAbout(
          latitude,
          "position-unreadable",
          "The latitude %s and longitude %s are no position. Write decimal degrees, up to 90 and 180."
              .formatted(Texts.quote(latitude), Texts.quote(longitude)));
    }
    return position;
  }
}
