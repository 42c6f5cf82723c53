package org.sitemeta.parser.html.markup;

import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** What a reader sees of an address or number, and the standard's rules for values miss. */
public final class VisibleDetails {
  private static final Set<String> ADDRESS_PARTS =
      Set.of(
          "address",
          "location",
          "streetAddress",
          "addressLocality",
          "addressRegion",
          "postalCode",
          "addressCountry");
  private static final Set<String> CONTACT_DETAILS = Set.of("telephone", "faxNumber", "email");
  private static final Pattern CONTACT_LINK =
      Pattern.compile("(?i)\\s*+(?:tel|callto|fax|mailto):");
  private static final Pattern FAX_LABEL =
      Pattern.compile("(?i)(?<![\\p{L}/&]|[/&] )(?:(?:tele)?fax\\.?|f(?=:))\\h?:?[\\s\\h]*+$");
  private static final int LONGEST_LABEL = 64;

  private VisibleDetails() {}

  /** Whether the element is a link whose text is the value, as an address that links to a map. */
  public static boolean isInLinkText(Element element, String property) {
    if (!element.nameIs("a") || !element.hasAttr("href") || !element.hasText()) {
      return false;
    }
    return ADDRESS_PARTS.contains(property)
        || (CONTACT_DETAILS.contains(property)
            && !CONTACT_LINK.matcher(element.attr("href")).lookingAt()
            && element.text().chars().anyMatch(c -> c == '@' || Character.isDigit(c)));
  }

  /** Whether "Fax:" stands just before the element. */
  public static boolean followsFaxLabel(Element element) {
    Node before = element.previousSibling();
    if (before instanceof TextNode gap && gap.isBlank()) {
      before = before.previousSibling();
    }
    // A label in an element of its own, unless that belongs to the number before it.
    if (before instanceof Element label
        && label.childNodeSize() == 1
        && !label.hasAttr("itemprop")) {
      before = label.childNode(0);
    }
    if (!(before instanceof TextNode label)) {
      return false;
    }
    String text = label.getWholeText().stripTrailing();
    return FAX_LABEL.matcher(text.substring(Math.max(0, text.length() - LONGEST_LABEL))).find();
  }
}
