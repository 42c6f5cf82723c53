package org.sitemeta.parser.html.microdata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.RootElements;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.VisibleDetails;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;
import org.sitemeta.parser.values.positions.MapUrls;

/**
 * Reads microdata items as the HTML standard's section 5 says. Each element becomes at most one
 * entity, so an {@code itemref} loop is a circle of references and no more.
 */
public final class Microdata {
  private static final Set<String> PLACE_PROPERTIES = Set.of("address", "location", "geo");

  private final Page page;
  private final IdentityHashMap<Element, Entity> entities = new IdentityHashMap<>();
  private final Deque<Item> waiting = new ArrayDeque<>();
  private @Nullable Map<String, Element> itemsByUrl;

  /** An item whose properties are still to be read. */
  private record Item(Element element, Entity entity, String vocabulary, int depth) {}

  private Microdata(Page page) {
    this.page = page;
  }

  /** The items that are no other item's property. */
  public static List<Entity> read(Page page) {
    if (!page.outline().hasItems()) {
      return List.of();
    }
    Microdata microdata = new Microdata(page);
    List<Entity> topLevel = new ArrayList<>();
    for (Element element : page.marks().items()) {
      if (element.attr("itemprop").isBlank()) {
        microdata.addTopLevel(element, topLevel);
      }
    }
    // Templates often leave an itemprop on an item that nothing holds.
    for (Element element : page.marks().items()) {
      if (!microdata.entities.containsKey(element)) {
        microdata.addTopLevel(element, topLevel);
      }
    }
    return topLevel;
  }

  private void addTopLevel(Element element, List<Entity> topLevel) {
    Entity entity = entity(element, page.resolve("#"), 1);
    int depth = 0;
    while (!waiting.isEmpty()) {
      Item item = waiting.remove();
      depth = item.depth();
      addProperties(item);
      addVisibleAddress(item);
    }
    if (depth > page.maxDepth()) {
      page.error(
          "too-deep",
          "A microdata item nests more than " + page.maxDepth() + " levels and was dropped.",
          page.lineOf("itemscope"));
    } else if (!entity.isEmpty()) {
      topLevel.add(entity);
    }
  }

  private Entity entity(Element element, String outerVocabulary, int depth) {
    Entity entity = entities.get(element);
    if (entity == null) {
      String id = element.attr("itemid").strip();
      entity = new Entity(page, id.isEmpty() ? null : page.resolve(id));
      String vocabulary = null;
      for (String written : Words.of(element.attr("itemtype"))) {
        String type = typeIri(written);
        entity.addType(type);
        if (vocabulary == null) {
          vocabulary = type.substring(0, type.length() - Vocabulary.localName(type).length());
        }
      }
      entities.put(element, entity);
      waiting.add(
          new Item(element, entity, vocabulary == null ? outerVocabulary : vocabulary, depth));
    }
    return entity;
  }

  private String typeIri(String written) {
    String type = Vocabulary.canonical(written);
    if (Vocabulary.isAbsolute(type)) {
      return type;
    }
    return type.indexOf('/') < 0 ? Vocabulary.SCHEMA + type : page.resolve(type);
  }

  private void addProperties(Item item) {
    List<String> references = Words.of(item.element().attr("itemref"));
    // Without references the walk is over a tree, and cannot meet an element twice.
    Set<Element> seen = references.isEmpty() ? null : new HashSet<>(Set.of(item.element()));
    Deque<Element> pending = new ArrayDeque<>();
    pushChildren(item.element(), pending);
    for (String id : references) {
      Element referred = page.elementById(id);
      if (referred == null) {
        page.warn(
            "microdata-itemref",
            "No element has the id " + Texts.quote(id) + " that an itemref names.",
            page.lineOf(id));
        continue;
      }
      pending.addLast(referred);
      // The standard stops at a referred item. Its author can only have meant its properties.
      if (referred.hasAttr("itemscope") && !referred.hasAttr("itemprop")) {
        pending.addAll(referred.children());
      }
    }
    while (!pending.isEmpty()) {
      Element element = pending.pop();
      page.spend(4);
      if ((seen == null || seen.add(element)) && !RootElements.isForeign(element)) {
        addProperty(item, element);
        if (!element.hasAttr("itemscope")) {
          pushChildren(element, pending);
        }
      }
    }
  }

  /** Sites mark an address as an item without marking its parts, or make the item a map's link. */
  private void addVisibleAddress(Item item) {
    Element element = item.element();
    if (!element.attr("itemprop").equals("address")) {
      return;
    }
    String text = item.entity().properties().isEmpty() ? page.text(element) : "";
    if (!text.isEmpty()) {
      item.entity().add(item.vocabulary() + "name", new Value.Literal(text));
    }
    if (MapUrls.isMap(element.attr("href"))) {
      item.entity()
          .add(item.vocabulary() + "hasMap", new Value.Iri(page.resolve(element.attr("href"))));
    }
  }

  private static void pushChildren(Element parent, Deque<Element> pending) {
    for (int i = parent.childNodeSize() - 1; i >= 0; i--) {
      if (parent.childNode(i) instanceof Element child) {
        pending.push(child);
      }
    }
  }

  private void addProperty(Item item, Element element) {
    List<String> names = Words.of(element.attr("itemprop"));
    if (names.isEmpty()) {
      return;
    }
    for (String name : names) {
      String predicate = Vocabulary.isAbsolute(name) ? name : item.vocabulary() + name;
      page.spend(predicate.length());
      Element described = element.hasAttr("itemscope") ? element : linkedItem(element, name);
      if (described != null) {
        item.entity().add(predicate, entity(described, item.vocabulary(), item.depth() + 1));
        continue;
      }
      Value value = value(element, name);
      item.entity().add(predicate, value);
      if (VisibleDetails.isInLinkText(element, name)) {
        item.entity().add(predicate, new Value.Literal(page.text(element)));
      }
      if (name.equals("telephone") && VisibleDetails.followsFaxLabel(element)) {
        item.entity().add(item.vocabulary() + "faxNumber", value);
      }
    }
  }

  /** The item of this page that a link to an address, location or position leads to, or null. */
  private @Nullable Element linkedItem(Element link, String name) {
    if (!PLACE_PROPERTIES.contains(name) || !link.hasAttr("href")) {
      return null;
    }
    if (itemsByUrl == null) {
      itemsByUrl = new HashMap<>();
      for (Element item : page.marks().items()) {
        if (!item.attr("itemid").isBlank()) {
          itemsByUrl.putIfAbsent(page.resolve(item.attr("itemid").strip()), item);
        }
        if (!item.id().isEmpty()) {
          itemsByUrl.putIfAbsent(page.resolve("#" + item.id()), item);
        }
      }
    }
    return itemsByUrl.get(page.resolve(link.attr("href")));
  }

  private Value value(Element element, String name) {
    String link = linkAttribute(element);
    // By the standard a link's value is its target, but no site means that as a name.
    boolean label = element.nameIs("a") && (name.equals("name") || name.equals("headline"));
    if (link != null && element.hasAttr(link) && !(label && element.hasText())) {
      return new Value.Iri(page.resolve(element.attr(link)));
    }
    if (element.nameIs("input") && (name.endsWith("-input") || name.endsWith("-output"))) {
      // schema.org's short form of a PropertyValueSpecification.
      return new Value.Literal(
          (element.hasAttr("required") ? "required " : "") + "name=" + element.attr("name"));
    }
    // The standard reads content only on meta; schema.org's own examples put it anywhere.
    String attribute = element.hasAttr("content") ? "content" : valueAttribute(element);
    return new Value.Literal(
        attribute != null && element.hasAttr(attribute)
            ? Words.normalizeSpace(element.attr(attribute))
            : page.text(element));
  }

  private static @Nullable String linkAttribute(Element element) {
    return switch (element.normalName()) {
      case "a", "area", "link" -> "href";
      case "audio", "embed", "iframe", "img", "source", "track", "video" -> "src";
      case "object" -> "data";
      default -> null;
    };
  }

  private static @Nullable String valueAttribute(Element element) {
    return switch (element.normalName()) {
      case "data", "meter" -> "value";
      case "time" -> "datetime";
      default -> null;
    };
  }
}
