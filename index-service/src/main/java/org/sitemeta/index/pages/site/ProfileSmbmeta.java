package org.sitemeta.index.pages.site;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;

/** A profile as the site's {@code /smbmeta.xml}. A comment asks for what it needs and lacks. */
final class ProfileSmbmeta {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final List<String> lines = new ArrayList<>();

  private ProfileSmbmeta() {}

  static String of(Profile profile) {
    var file = new ProfileSmbmeta();
    file.line(0, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    file.line(0, "<smbmeta version=\"0.9\" xmlns=\"http://www.smbmeta.org/namespace/v0.9\">");
    file.line(1, "<business" + attribute("domain", profile.getDomain()) + ">");
    file.addBusiness(profile);
    file.line(1, "</business>");
    file.line(0, "</smbmeta>");
    return String.join("\n", file.lines);
  }

  private void addBusiness(Profile profile) {
    if (profile.getName() == null) {
      line(2, "<!-- Add your name: <name>Main Street Bakery</name> -->");
    } else {
      element(2, "name", "", profile.getName());
    }
    if (profile.getDescription() != null) {
      element(
          2,
          "description",
          attribute("language", lowerCase(profile.getLanguage())),
          profile.getDescription());
    }
    for (Category category : profile.getCategories()) {
      String code =
          isNaics(category)
              ? attribute("naics", category.getCode())
              : attribute("system", category.getScheme()) + attribute("code", category.getCode());
      element(2, "type", code, category.getLabel());
    }
    if (profile.getCategories().stream().noneMatch(ProfileSmbmeta::isNaics)) {
      line(2, "<!-- Add your NAICS code: <type naics=\"311811\">Bakery</type> -->");
    }
    element(2, "websiteDomain", "", profile.getSite());
    link("home", profile.getUrl());
    profile.getEmails().stream().limit(1).forEach(address -> link("contact", "mailto:" + address));
    profile.getFeeds().stream().limit(1).forEach(feed -> link("rss", feed));
    profile.getPlaces().forEach(place -> addLocation(place, profile.getCountry()));
    if (profile.getPlaces().isEmpty()) {
      line(
          2,
          "<!-- Add your address: <location country=\"us\" postalCode=\"04101\"><address>1 Main Street</address></location> -->");
    }
  }

  private void addLocation(ProfilePlace place, @Nullable String siteCountry) {
    String country = lowerCase(place.getCountry() == null ? siteCountry : place.getCountry());
    line(
        2,
        "<location"
            + attribute("country", country)
            + attribute("postalCode", place.getPostalCode())
            + ">");
    if (place.getName() != null) {
      element(3, "about", "", place.getName());
    }
    // The format has no element for a town, which its postal code stands for.
    String address =
        place.getPostalCode() == null
            ? Labels.join(", ", place.getAddress(), place.getLocality(), place.getRegion())
            : Labels.join("", place.getAddress());
    if (!address.isEmpty()) {
      element(3, "address", "", address);
    }
    Double latitude = place.getLatitude();
    Double longitude = place.getLongitude();
    if (latitude != null && longitude != null) {
      element(
          3, "coordinates", degrees("latitude", latitude) + degrees("longitude", longitude), null);
    }
    for (Hours span : place.getHours()) {
      element(
          3,
          "hours",
          attribute("day", span.getDay())
              + time("open", span.getOpens())
              + time("close", span.getCloses())
              + attribute("timezone", span.getTimezone() == null ? "local" : span.getTimezone()),
          null);
    }
    line(2, "</location>");
  }

  private void link(String type, @Nullable String href) {
    if (href != null) {
      element(2, "link", attribute("type", type) + attribute("href", href), null);
    }
  }

  private void element(int depth, String name, String attributes, @Nullable String text) {
    line(
        depth,
        "<" + name + attributes + (text == null ? "/>" : ">" + escape(text) + "</" + name + ">"));
  }

  private void line(int depth, String text) {
    lines.add("  ".repeat(depth) + text);
  }

  private static boolean isNaics(Category category) {
    return category.getScheme().equals("naics");
  }

  private static String degrees(String name, double value) {
    return attribute(name, BigDecimal.valueOf(value).toPlainString());
  }

  private static String time(String name, @Nullable String time) {
    return attribute(name, time == null ? null : time.replace(":", ""));
  }

  private static String attribute(String name, @Nullable String value) {
    return value == null ? "" : " " + name + "=\"" + escape(value).replace("\"", "&quot;") + '"';
  }

  private static String escape(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll("")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static @Nullable String lowerCase(@Nullable String text) {
    return text == null ? null : text.toLowerCase(Locale.ROOT);
  }
}
