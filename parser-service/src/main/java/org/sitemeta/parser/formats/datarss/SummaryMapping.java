package org.sitemeta.parser.formats.datarss;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.schemas.Place;

/** Fills an adjunct's summary fields from its statements, as they are made. */
final class SummaryMapping {
  private static final String TERMS = "http://purl.org/dc/terms/";
  private static final String ELEMENTS = "http://purl.org/dc/elements/1.1/";
  private static final String VCARD = "http://www.w3.org/2006/vcard/ns#";
  private static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
  private static final String VCAL = "http://www.w3.org/2002/12/cal/icaltzd#";
  private static final String REVIEW = "http://purl.org/stuff/rev#";

  private enum Field {
    TITLE,
    DESCRIPTION,
    NAME,
    PHONE,
    EMAIL,
    STREET,
    LOCALITY,
    REGION,
    POSTAL_CODE,
    COUNTRY,
    LATITUDE,
    LONGITUDE,
    POINT
  }

  /** Of two properties at one depth, the one of lower rank fills the field. */
  private record Meaning(Field field, int rank) {}

  private static final int RANKS = 10;
  private static final Map<String, Meaning> MEANINGS = meanings();

  private final AdjunctDraft draft;
  private @Nullable String title;
  private @Nullable String description;
  private int titleRank = Integer.MAX_VALUE;
  private int descriptionRank = Integer.MAX_VALUE;

  /** What vCard and GeoRSS say of each resource. */
  private final Map<String, Map<Field, String>> cards = new LinkedHashMap<>();

  SummaryMapping(AdjunctDraft draft) {
    this.draft = draft;
  }

  /** The title and description nearest to the page win over those of its parts. */
  void literal(String subject, String predicate, String value, int depth) {
    Meaning meaning = MEANINGS.get(predicate);
    if (meaning == null || value.isEmpty()) {
      return;
    }
    Field field = meaning.field();
    int rank = depth * RANKS + meaning.rank();
    if ((field == Field.TITLE || field == Field.NAME) && rank < titleRank) {
      title = value;
      titleRank = rank;
    } else if (field == Field.DESCRIPTION && rank < descriptionRank) {
      description = value;
      descriptionRank = rank;
    }
    if (field != Field.TITLE && field != Field.DESCRIPTION) {
      card(subject).putIfAbsent(field, value);
    }
  }

  void resource(String subject, String rel, String predicate, String url) {
    Meaning meaning = MEANINGS.get(predicate);
    if (meaning != null && (meaning.field() == Field.EMAIL || meaning.field() == Field.PHONE)) {
      card(subject).putIfAbsent(meaning.field(), url.startsWith("tel:") ? url.substring(4) : url);
    } else {
      draft.link(rel, url, null);
    }
  }

  /**
   * Files the adjunct under the type's own name, as {@code Product}, like those of other formats.
   */
  void type(String iri) {
    int end = Math.max(iri.lastIndexOf(':'), Math.max(iri.lastIndexOf('/'), iri.lastIndexOf('#')));
    draft.facet("type", end + 1 < iri.length() ? iri.substring(end + 1) : iri);
  }

  void finish(@Nullable String entryTitle, @Nullable String entrySummary) {
    draft.title(title != null ? title : entryTitle);
    draft.description(description != null ? description : entrySummary);
    if (!cards.isEmpty()) {
      addCards();
    }
  }

  private void addCards() {
    List<Place> places = new ArrayList<>();
    for (Map<Field, String> card : cards.values()) {
      if (card.containsKey(Field.EMAIL) || card.containsKey(Field.PHONE)) {
        draft.contact(
            "contact", card.get(Field.NAME), card.get(Field.EMAIL), card.get(Field.PHONE), null);
      }
      if (card.keySet().stream().anyMatch(field -> field.compareTo(Field.STREET) >= 0)) {
        places.add(place(card));
      }
    }
    // vCard keeps one place's address and coordinates in two items.
    if (places.size() == 2
        && (join(places.get(0), places.get(1)) || join(places.get(1), places.get(0)))) {
      places.removeIf(place -> !hasAddress(place));
    }
    places.forEach(draft::place);
  }

  private static boolean join(Place address, Place point) {
    if (!hasAddress(address) || address.getLatitude() != null || hasAddress(point)) {
      return false;
    }
    address.setLatitude(point.getLatitude());
    address.setLongitude(point.getLongitude());
    return true;
  }

  private static boolean hasAddress(Place place) {
    return place.getAddress() != null
        || place.getLocality() != null
        || place.getRegion() != null
        || place.getPostalCode() != null
        || place.getCountry() != null;
  }

  private static Place place(Map<Field, String> card) {
    String[] point = card.getOrDefault(Field.POINT, "").split("[\\s,]+", 3);
    boolean paired = point.length == 2;
    Double latitude = degrees(paired ? point[0] : card.get(Field.LATITUDE), 90);
    Double longitude = degrees(paired ? point[1] : card.get(Field.LONGITUDE), 180);
    return new Place(
        card.get(Field.STREET),
        card.get(Field.LOCALITY),
        card.get(Field.REGION),
        card.get(Field.POSTAL_CODE),
        card.get(Field.COUNTRY),
        longitude == null ? null : latitude,
        latitude == null ? null : longitude,
        List.of());
  }

  private static @Nullable Double degrees(@Nullable String text, int most) {
    if (text == null || text.length() > 40 || !text.matches("[-+]?\\d+(\\.\\d+)?")) {
      return null;
    }
    double degrees = Double.parseDouble(text);
    return Math.abs(degrees) <= most ? degrees : null;
  }

  private Map<Field, String> card(String subject) {
    return cards.computeIfAbsent(subject, unused -> new EnumMap<>(Field.class));
  }

  private static Map<String, Meaning> meanings() {
    Map<String, Meaning> meanings = new HashMap<>();
    meanings.put(TERMS + "title", new Meaning(Field.TITLE, 0));
    meanings.put(ELEMENTS + "title", new Meaning(Field.TITLE, 0));
    meanings.put(VCARD + "fn", new Meaning(Field.NAME, 1));
    meanings.put("http://xmlns.com/foaf/0.1/name", new Meaning(Field.NAME, 2));
    meanings.put(RDFS + "label", new Meaning(Field.TITLE, 3));
    meanings.put(VCAL + "summary", new Meaning(Field.TITLE, 4));
    meanings.put(REVIEW + "title", new Meaning(Field.TITLE, 5));
    meanings.put(TERMS + "description", new Meaning(Field.DESCRIPTION, 0));
    meanings.put(ELEMENTS + "description", new Meaning(Field.DESCRIPTION, 0));
    meanings.put(TERMS + "abstract", new Meaning(Field.DESCRIPTION, 1));
    meanings.put(RDFS + "comment", new Meaning(Field.DESCRIPTION, 2));
    meanings.put(VCAL + "description", new Meaning(Field.DESCRIPTION, 3));
    meanings.put(VCARD + "note", new Meaning(Field.DESCRIPTION, 4));
    meanings.put(REVIEW + "text", new Meaning(Field.DESCRIPTION, 5));
    meanings.put(VCARD + "tel", new Meaning(Field.PHONE, 0));
    meanings.put(VCARD + "email", new Meaning(Field.EMAIL, 0));
    meanings.put(VCARD + "street-address", new Meaning(Field.STREET, 0));
    meanings.put(VCARD + "locality", new Meaning(Field.LOCALITY, 0));
    meanings.put(VCARD + "region", new Meaning(Field.REGION, 0));
    meanings.put(VCARD + "postal-code", new Meaning(Field.POSTAL_CODE, 0));
    meanings.put(VCARD + "country-name", new Meaning(Field.COUNTRY, 0));
    meanings.put(VCARD + "latitude", new Meaning(Field.LATITUDE, 0));
    meanings.put(VCARD + "longitude", new Meaning(Field.LONGITUDE, 0));
    meanings.put("http://www.georss.org/georss#point", new Meaning(Field.POINT, 0));
    return meanings;
  }
}
