package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.placeholders.Placeholders;
import org.sitemeta.schemas.Place;

/** Reads a postal address, in parts or as one text, into a place without position and hours. */
final class Addresses {
  private Addresses() {}

  static Place of(Value value, Page page) {
    Place place = value instanceof Entity entity ? writtenParts(entity) : nowhere();
    boolean described =
        value instanceof Value.Literal || (value instanceof Entity inner && !inner.isEmpty());
    if (described && SamePlace.isNowhere(place)) {
      place.setAddress(tidy(PropertyValues.of(value, page)));
    }
    return unlessSample(place);
  }

  /** The parts that stand on the entity itself. */
  static Place parts(Entity address) {
    return unlessSample(writtenParts(address));
  }

  private static Place unlessSample(Place place) {
    String street = place.getAddress();
    return street != null && Placeholders.isPlaceholderStreet(street) ? nowhere() : place;
  }

  private static Place writtenParts(Entity address) {
    List<String> lines = texts(address, "streetaddress");
    lines.addAll(texts(address, "extendedaddress"));
    String street =
        lines.isEmpty()
            ? first(address, "postofficeboxnumber", "postofficebox")
            : String.join(", ", lines);
    return new Place(
        street != null ? street : vCardLabel(address),
        first(address, "addresslocality", "locality"),
        first(address, "addressregion", "region"),
        first(address, "postalcode"),
        Texts.country(first(address, "addresscountry", "countryname")),
        null,
        null,
        List.of());
  }

  private static Place nowhere() {
    return new Place(null, null, null, null, null, null, null, List.of());
  }

  /** In other vocabularies a label is a name. */
  private static @Nullable String vCardLabel(Entity address) {
    return address.properties().containsKey(Vocabulary.VCARD + "label")
        ? first(address, "label")
        : null;
  }

  private static @Nullable String first(Entity address, String... names) {
    List<String> texts = texts(address, names);
    return texts.isEmpty() ? null : texts.get(0);
  }

  private static List<String> texts(Entity address, String... names) {
    List<String> texts = PropertyValues.all(address, names);
    return texts.isEmpty()
        ? texts
        : new ArrayList<>(texts.stream().map(Addresses::tidy).filter(Objects::nonNull).toList());
  }

  /** Without the commas that part it from its neighbours on the page. A link is no address. */
  private static @Nullable String tidy(@Nullable String written) {
    if (written == null || Vocabulary.isWeb(written)) {
      return null;
    }
    String text = Objects.requireNonNullElse(Prose.plain(written.replace("<br", ", <br")), "");
    String edges = text.indexOf('"') == text.lastIndexOf('"') ? " ,;|\"" : " ,;|";
    int start = 0;
    int end = text.length();
    while (start < end && edges.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (end > start && edges.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return start == end ? null : text.substring(start, end).replace(" ,", ",").replace(",,", ",");
  }
}
