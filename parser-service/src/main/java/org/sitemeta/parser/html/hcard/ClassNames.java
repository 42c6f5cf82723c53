package org.sitemeta.parser.html.hcard;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.parser.html.markup.Vocabulary;

/** What an element's class names mean, in microformats2 and in classic hCard. */
final class ClassNames {
  private static final Pattern PROPERTY = Pattern.compile("(p|u|dt|e)-([a-z][a-z-]*+)");

  private static final Set<String> CLASSIC_LINKS =
      Set.of("url", "email", "photo", "logo", "sound", "key");
  private static final Set<String> CLASSIC_DATES = Set.of("bday", "rev");
  private static final Set<String> CLASSIC_TEXTS =
      Set.of(
          "additional-name",
          "adr",
          "category",
          "country-name",
          "extended-address",
          "family-name",
          "fn",
          "geo",
          "given-name",
          "honorific-prefix",
          "honorific-suffix",
          "label",
          "latitude",
          "locality",
          "longitude",
          "nickname",
          "note",
          "org",
          "organization-name",
          "organization-unit",
          "post-office-box",
          "postal-code",
          "region",
          "role",
          "sort-string",
          "street-address",
          "tel",
          "title",
          "tz",
          "uid",
          "agent");

  private static final Set<String> NEWER =
      Set.of(
          "altitude",
          "anniversary",
          "description",
          "fax",
          "gender-identity",
          "hours",
          "impp",
          "job-title",
          "opening-hours",
          "pronoun",
          "pronouns",
          "sex",
          "summary");

  /** CSS frameworks also have classes like {@code h-full}, so only the real roots count. */
  private static final Set<String> OTHER_ROOTS =
      Set.of(
          "h-cite",
          "h-entry",
          "h-event",
          "h-feed",
          "h-item",
          "h-product",
          "h-recipe",
          "h-resume",
          "h-review",
          "hentry",
          "hreview",
          "vevent");

  /** Where a property's value is found. */
  enum Kind {
    TEXT,
    LINK,
    DATE
  }

  /** A property, by its vCard name. */
  record Property(Kind kind, String name) {
    String predicate() {
      return Vocabulary.VCARD + name;
    }
  }

  private ClassNames() {}

  static boolean isCard(List<String> classes) {
    return classes.contains("h-card") || classes.contains("vcard");
  }

  /** Whether the element is an address or a position with properties of its own. */
  static boolean isPart(List<String> classes, boolean classic) {
    return classes.contains(classic ? "adr" : "p-adr")
        || classes.contains(classic ? "geo" : "p-geo")
        || classes.contains("h-adr")
        || classes.contains("h-geo");
  }

  /** Whether the properties inside a nested card, address or position have classic names. */
  static boolean isClassic(List<String> classes) {
    return !classes.contains("h-card")
        && !classes.contains("h-adr")
        && !classes.contains("h-geo")
        && (classes.contains("vcard") || classes.contains("adr") || classes.contains("geo"));
  }

  static boolean isOtherRoot(List<String> classes) {
    return classes.stream().anyMatch(OTHER_ROOTS::contains);
  }

  static List<Property> properties(List<String> classes, boolean classic) {
    List<Property> properties = new ArrayList<>(0);
    for (String name : classes) {
      if (!classic) {
        addPrefixed(name, properties);
      } else if (CLASSIC_TEXTS.contains(name)) {
        properties.add(new Property(Kind.TEXT, name));
      } else if (CLASSIC_LINKS.contains(name)) {
        properties.add(new Property(Kind.LINK, name));
      } else if (CLASSIC_DATES.contains(name)) {
        properties.add(new Property(Kind.DATE, name));
      }
    }
    return properties;
  }

  private static void addPrefixed(String className, List<Property> properties) {
    Matcher property = PROPERTY.matcher(className);
    if (property.matches()) {
      Kind kind =
          switch (property.group(1)) {
            case "u" -> Kind.LINK;
            case "dt" -> Kind.DATE;
            default -> Kind.TEXT;
          };
      String name = property.group(2);
      // Utility classes such as u-hidden or p-md share the prefixes, and are markup.
      if (name.equals("name") || isKnown(name)) {
        properties.add(new Property(kind, name.equals("name") ? "fn" : name));
      }
    }
  }

  private static boolean isKnown(String name) {
    return CLASSIC_TEXTS.contains(name)
        || CLASSIC_LINKS.contains(name)
        || CLASSIC_DATES.contains(name)
        || NEWER.contains(name)
        || name.startsWith("x-");
  }
}
