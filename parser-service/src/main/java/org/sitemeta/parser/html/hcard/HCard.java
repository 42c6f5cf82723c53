package org.sitemeta.parser.html.hcard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.RootElements;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Words;

/** Reads h-card and classic hCard into the same vCard terms. */
public final class HCard {
  private final Page page;
  private final Set<Element> held = new HashSet<>();
  private boolean tooDeep;

  private HCard(Page page) {
    this.page = page;
  }

  /** The cards that are no other card's property. */
  public static List<Entity> read(Page page) {
    if (!page.outline().hasCards()) {
      return List.of();
    }
    HCard reader = new HCard(page);
    List<Entity> cards = new ArrayList<>();
    for (Element element : page.marks().cards()) {
      List<String> classes = Words.of(element.className());
      if (ClassNames.isCard(classes) && !reader.held.contains(element)) {
        reader.tooDeep = false;
        Entity card = reader.item(element, classes, !classes.contains("h-card"), 1);
        if (reader.tooDeep) {
          page.error(
              "too-deep",
              "A card nests more than " + page.maxDepth() + " levels and was dropped.",
              page.lineOf(element.className()));
        } else if (!card.properties().isEmpty()) {
          cards.add(card);
        }
      }
    }
    return cards;
  }

  /** A card, or an address or position inside one. */
  private Entity item(Element root, List<String> classes, boolean classic, int depth) {
    Entity item = new Entity(page, null);
    if (depth > page.maxDepth()) {
      tooDeep = true;
      return item;
    }
    held.add(root);
    Deque<Element> pending = new ArrayDeque<>(root.children());
    while (!pending.isEmpty()) {
      Element element = pending.pop();
      page.spend(4);
      if (!RootElements.isForeign(element) && addProperties(item, element, classic, depth)) {
        List<Element> children = element.children();
        for (int i = children.size() - 1; i >= 0; i--) {
          pending.push(children.get(i));
        }
      }
    }
    if (ClassNames.isCard(classes)) {
      if (!classic) {
        ImpliedProperties.addTo(item, root, page);
      }
      item.addType(Vocabulary.VCARD + (isOrganization(item) ? "Organization" : "Individual"));
    }
    return item;
  }

  /** Adds what the element says, and returns whether its children still speak of the same item. */
  private boolean addProperties(Entity item, Element element, boolean classic, int depth) {
    List<String> classes = Words.of(element.className());
    List<ClassNames.Property> properties = ClassNames.properties(classes, classic);
    boolean nested = ClassNames.isCard(classes) || ClassNames.isPart(classes, classic);
    if (nested && !properties.isEmpty()) {
      Entity inner = item(element, classes, ClassNames.isClassic(classes), depth + 1);
      if (!inner.properties().isEmpty()) {
        properties.forEach(property -> item.add(property.predicate(), inner));
        return false;
      }
    }
    for (ClassNames.Property property : properties) {
      Value value = PropertyValue.of(element, property, page);
      if (!"".equals(value.text())) {
        boolean fax = property.name().equals("tel") && isFax(element, classes);
        item.add(fax ? Vocabulary.VCARD + "fax" : property.predicate(), value);
      }
    }
    return !ClassNames.isCard(classes) && !ClassNames.isOtherRoot(classes);
  }

  /** In hCard a number's kind is in a child of the class {@code type}. */
  private boolean isFax(Element number, List<String> classes) {
    return classes.contains("fax")
        || number.children().stream()
            .filter(child -> child.hasClass("type"))
            .map(type -> PropertyValue.text(type, page))
            .anyMatch(type -> type.regionMatches(true, 0, "fax", 0, 3));
  }

  /** A card stands for an organization when it gives that as its name, or gives no other. */
  private static boolean isOrganization(Entity card) {
    List<Value> organizations = card.values("organizationname", "org");
    List<Value> names = card.values("fn");
    if (names.isEmpty()) {
      return !organizations.isEmpty() && card.values("givenname", "familyname").isEmpty();
    }
    return card.values("org").contains(names.get(0)) || organizations.contains(names.get(0));
  }
}
