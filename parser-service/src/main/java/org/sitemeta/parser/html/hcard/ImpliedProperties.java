package org.sitemeta.parser.html.hcard;

import java.util.Set;
import org.jsoup.nodes.Element;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;

/** The name, URL and photo that microformats2 reads from a card that marks none. */
final class ImpliedProperties {
  private ImpliedProperties() {}

  static void addTo(Entity card, Element root, Page page) {
    boolean hasText = has(card, Value.Literal.class) || has(card, Entity.class);
    if (!has(card, Value.Iri.class)) {
      addLink(card, "url", root, "a", page);
      addLink(card, "photo", root, "img", page);
    }
    String name = hasText ? "" : PropertyValue.text(root, page);
    if (!name.isEmpty()) {
      card.add(Vocabulary.VCARD + "fn", new Value.Literal(name));
    }
  }

  private static boolean has(Entity card, Class<? extends Value> kind) {
    return card.properties().values().stream().flatMap(Set::stream).anyMatch(kind::isInstance);
  }

  /** The root itself, its only such child, or that of its only child. */
  private static void addLink(Entity card, String name, Element root, String tag, Page page) {
    Element holder = root.childrenSize() == 1 && !root.child(0).nameIs(tag) ? root.child(0) : root;
    var candidates = holder.children().stream().filter(child -> child.nameIs(tag)).toList();
    Element element = root.nameIs(tag) || candidates.size() != 1 ? root : candidates.get(0);
    String link = element.nameIs(tag) ? PropertyValue.link(element, page) : null;
    if (link != null) {
      card.add(Vocabulary.VCARD + name, new Value.Iri(link));
    }
  }
}
