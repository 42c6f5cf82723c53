package org.sitemeta.index.pages.site;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/** A profile in schema.org's terms, as a script element for the site's home page. */
final class ProfileJsonLd {
  private static final Map<String, String> IDENTIFIERS =
      Map.of(
          "vat", "vatID",
          "tax", "taxID",
          "lei", "leiCode",
          "duns", "duns",
          "gln", "globalLocationNumber",
          "iso6523", "iso6523Code",
          "ticker", "tickerSymbol");

  private ProfileJsonLd() {}

  static String of(Profile profile) {
    // Escaped, no harvested text can end the element.
    String json = organization(profile).toPrettyString().replace("<", "\\u003c");
    return "<script type=\"application/ld+json\">\n" + json + "\n</script>";
  }

  private static ObjectNode organization(Profile profile) {
    List<ProfilePlace> places = profile.getPlaces();
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("@context", "https://schema.org");
    List<String> types = codes(profile, "schema.org");
    // Only a place may have a position and hours.
    boolean local =
        !places.isEmpty()
            && (places.get(0).getLatitude() != null || !places.get(0).getHours().isEmpty());
    putAll(
        json, "@type", types.isEmpty() ? List.of(local ? "LocalBusiness" : "Organization") : types);
    put(json, "name", profile.getName());
    put(json, "legalName", profile.getLegalName());
    put(json, "description", profile.getDescription());
    put(
        json,
        "url",
        profile.getUrl() == null ? "https://" + profile.getSite() + "/" : profile.getUrl());
    put(json, "logo", profile.getLogo());
    putAll(json, "telephone", profile.getPhones());
    putAll(json, "faxNumber", profile.getFaxes());
    putAll(json, "email", profile.getEmails());
    putAll(json, "naics", codes(profile, "naics"));
    profile.getSocials().stream()
        .map(SocialProfile::getUrl)
        .forEach(url -> json.withArray("sameAs").add(url));
    for (Identifier identifier : profile.getIdentifiers()) {
      String property = IDENTIFIERS.get(identifier.getScheme());
      if (property != null) {
        json.put(property, identifier.getValue());
      } else if (identifier.getScheme().equals("wikidata")) {
        json.withArray("sameAs").add("https://www.wikidata.org/wiki/" + identifier.getValue());
      }
    }
    places.stream().limit(1).forEach(first -> addPlace(json, first));
    places.stream().skip(1).forEach(place -> addBranch(json.withArray("location"), place));
    return json;
  }

  private static void addBranch(ArrayNode branches, ProfilePlace place) {
    ObjectNode branch = branches.addObject().put("@type", "Place");
    put(branch, "name", place.getName());
    put(branch, "telephone", place.getPhone());
    addPlace(branch, place);
  }

  private static void addPlace(ObjectNode json, ProfilePlace place) {
    ObjectNode address = json.objectNode().put("@type", "PostalAddress");
    put(address, "streetAddress", place.getAddress());
    put(address, "addressLocality", place.getLocality());
    put(address, "addressRegion", place.getRegion());
    put(address, "postalCode", place.getPostalCode());
    put(address, "addressCountry", place.getCountry());
    if (address.size() > 1) {
      json.set("address", address);
    }
    if (place.getLatitude() != null && place.getLongitude() != null) {
      json.putObject("geo")
          .put("@type", "GeoCoordinates")
          .put("latitude", place.getLatitude())
          .put("longitude", place.getLongitude());
    }
    Map<String, ObjectNode> byTimes = new LinkedHashMap<>();
    for (Hours span : place.getHours()) {
      byTimes
          .computeIfAbsent(span.getOpens() + "-" + span.getCloses(), unused -> addTimes(json, span))
          .withArray("dayOfWeek")
          .add(dayName(span.getDay()));
    }
  }

  private static ObjectNode addTimes(ObjectNode place, Hours span) {
    ObjectNode times =
        place
            .withArray("openingHoursSpecification")
            .addObject()
            .put("@type", "OpeningHoursSpecification");
    put(times, "opens", span.getOpens());
    put(times, "closes", "24:00".equals(span.getCloses()) ? "23:59" : span.getCloses());
    return times;
  }

  private static String dayName(String day) {
    return Arrays.stream(DayOfWeek.values())
        .map(each -> each.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
        .filter(name -> name.regionMatches(true, 0, day, 0, 3))
        .findFirst()
        .orElse(day);
  }

  private static List<String> codes(Profile profile, String scheme) {
    return profile.getCategories().stream()
        .filter(category -> category.getScheme().equals(scheme))
        .map(Category::getCode)
        .toList();
  }

  private static void put(ObjectNode json, String property, @Nullable String value) {
    if (value != null) {
      json.put(property, value);
    }
  }

  private static void putAll(ObjectNode json, String property, List<String> values) {
    if (values.size() == 1) {
      json.put(property, values.get(0));
    } else {
      values.forEach(value -> json.withArray(property).add(value));
    }
  }
}
