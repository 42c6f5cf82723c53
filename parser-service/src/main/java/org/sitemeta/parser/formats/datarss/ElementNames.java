package org.sitemeta.parser.formats.datarss;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.text.Texts;

/** Knows the names of DataRSS and Atom, also under a wrong namespace or an undeclared prefix. */
final class ElementNames {
  static final String NAMESPACE = "http://search.yahoo.com/datarss/";
  static final String ATOM = "http://www.w3.org/2005/Atom";

  static final KnownNames NAMES =
      new KnownNames(
          Set.of(NAMESPACE, ATOM),
          """
          adjunctcontainer adjunct meta item type name id version updated property datatype rel
          resource typeof feed entry title summary content link href published author contributor
          email uri category term
          """);

  private ElementNames() {}

  static boolean isAdjunct(XmlElement element) {
    return element.name().equalsIgnoreCase("adjunct");
  }

  /** Returns the name of an element in an adjunct, or nothing if it is of another vocabulary. */
  static String nameIn(XmlElement adjunct, XmlElement element) {
    if (element.isOwn()) {
      return element.name();
    }
    boolean same =
        element.namespace().equals(adjunct.namespace())
            && element.prefix().equals(adjunct.prefix());
    return same ? element.name().toLowerCase(Locale.ROOT) : "";
  }

  /** Returns an attribute's normalized value; null if it is missing or blank. */
  static @Nullable String value(XmlElement element, String name) {
    if (element.isOwn()) {
      return element.value(name);
    }
    for (XmlAttribute attribute : element.attributes()) {
      if (attribute.prefix().isEmpty() && attribute.name().equalsIgnoreCase(name)) {
        return Texts.normalizeSpace(attribute.value());
      }
    }
    return null;
  }

  static boolean isWebUrl(String text) {
    return text.regionMatches(true, 0, "http://", 0, 7)
        || text.regionMatches(true, 0, "https://", 0, 8);
  }
}
