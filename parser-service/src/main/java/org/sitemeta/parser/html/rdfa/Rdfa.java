package org.sitemeta.parser.html.rdfa;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.RootElements;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.VisibleDetails;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Words;

/** Reads RDFa 1.1. Steps are those of RDFa Core, section 7.5, as HTML+RDFa amends them. */
public final class Rdfa {
  private static final Set<String> ATTRIBUTES =
      Set.of(
          "about",
          "href",
          "lang",
          "prefix",
          "property",
          "rel",
          "resource",
          "rev",
          "src",
          "typeof",
          "vocab");
  private final Page page;
  private final Entity document;
  private final Map<String, Entity> byId = new HashMap<>();
  private final Set<Entity> topLevel = new LinkedHashSet<>();
  private final Set<Entity> described = new HashSet<>();
  private final Deque<Scope> scopes = new ArrayDeque<>();

  /** Relations of a subject that wait for the resources in an element's children. */
  private record Hanging(Entity subject, List<String> forward, List<String> reverse) {}

  /** What an element hands to its children: the specification's evaluation context. */
  private record Scope(
      Entity object, @Nullable Hanging hanging, IriResolver names, @Nullable String language) {}

  /**
   * The resources that an element establishes.
   *
   * @param subject null where the element is transparent
   * @param typed the resource that takes its {@code typeof}
   */
  private record Resources(
      @Nullable Entity subject, @Nullable Entity object, @Nullable Entity typed) {}

  private Rdfa(Page page) {
    this.page = page;
    this.document = named(page.resolve(""));
  }

  /**
   * The resources that the page describes outside any other's property. A resource needs a type or
   * a {@code property}: {@code rel} alone is ordinary HTML.
   */
  public static List<Entity> read(Page page) {
    boolean termsCount = page.outline().hasRdfaContext();
    if (!page.outline().hasTypeof()
        && page.outline().properties().stream()
            .noneMatch(each -> IriResolver.beyondSocial(each, termsCount))) {
      return List.of();
    }
    Rdfa rdfa = new Rdfa(page);
    rdfa.topLevel.add(rdfa.document);
    rdfa.walk();
    return rdfa.topLevel.stream()
        .filter(entity -> !entity.isEmpty())
        .filter(entity -> entity != rdfa.document || rdfa.described.contains(entity))
        .toList();
  }

  private void walk() {
    scopes.push(new Scope(document, null, new IriResolver(page, null, Map.of()), null));
    page.document()
        .filter(
            new NodeFilter() {
              @Override
              public FilterResult head(Node node, int depth) {
                if (!(node instanceof Element element) || RootElements.isForeign(element)) {
                  return FilterResult.SKIP_ENTIRELY;
                }
                Scope outer = scopes.element();
                scopes.push(saysNothing(element) ? outer : enter(element, outer));
                return FilterResult.CONTINUE;
              }

              @Override
              public FilterResult tail(Node node, int depth) {
                scopes.pop();
                return FilterResult.CONTINUE;
              }
            });
  }

  /** Most elements have no attribute that RDFa reads. */
  private static boolean saysNothing(Element element) {
    if (element.attributesSize() > 0) {
      for (Attribute attribute : element.attributes()) {
        if (ATTRIBUTES.contains(attribute.getKey()) || attribute.getKey().startsWith("xml")) {
          return false;
        }
      }
    }
    return true;
  }

  private Scope enter(Element element, Scope outer) {
    IriResolver names = outer.names().at(element);
    String language = language(element, outer.language());
    List<String> properties = names.expand(element.attr("property"));
    List<String> forward = relations(element, "rel", names);
    List<String> reverse = relations(element, "rev", names);
    boolean related = !forward.isEmpty() || !reverse.isEmpty();
    Resources resources = resources(element, outer, names, related, !properties.isEmpty());
    Entity subject = resources.subject();
    if (subject == null) {
      return new Scope(outer.object(), outer.hanging(), names, language);
    }
    Entity typed = resources.typed();
    if (typed != null) {
      names.expand(element.attr("typeof")).forEach(typed::addType);
      described.add(typed);
    }
    if (outer.hanging() != null) {
      complete(outer.hanging(), subject);
    } else if (subject != outer.object()) {
      topLevel.add(subject);
    }
    if (!properties.isEmpty()) {
      Value value = value(element, names, language, related, resources);
      for (String property : properties) {
        subject.add(property, value);
        if (typed == null && VisibleDetails.isInLinkText(element, Vocabulary.localName(property))) {
          subject.add(property, new Value.Literal(page.text(element)));
        }
      }
      described.add(subject);
    }
    Entity object = resources.object();
    Hanging hanging = related ? new Hanging(subject, forward, reverse) : null;
    if (hanging == null) {
      return new Scope(object == null ? subject : object, null, names, language);
    }
    if (object == null) {
      return new Scope(new Entity(page, null), hanging, names, language);
    }
    complete(hanging, object);
    return new Scope(object, null, names, language);
  }

  /** Beside a {@code property}, only relations with a prefix count. */
  private static List<String> relations(Element element, String attribute, IriResolver names) {
    String written = element.attr(attribute);
    return element.hasAttr("property") && written.indexOf(':') < 0
        ? List.of()
        : names.expand(written);
  }

  /** Steps 5 and 6. */
  private Resources resources(
      Element element, Scope outer, IriResolver names, boolean related, boolean hasProperty) {
    boolean hasType = element.hasAttr("typeof");
    Entity about = element.hasAttr("about") ? named(names.resource(element.attr("about"))) : null;
    boolean literal = element.hasAttr("content") || element.hasAttr("datatype");
    if (related || (hasProperty && !literal)) {
      Entity object = related || (hasType && about == null) ? target(element, names) : null;
      if (hasType && about == null && object == null) {
        object = new Entity(page, null);
      }
      Entity typed = about != null ? about : object;
      return new Resources(about != null ? about : outer.object(), object, hasType ? typed : null);
    }
    Entity subject = about != null ? about : target(element, names);
    if (subject == null && hasType) {
      subject = isOutermost(element) ? outer.object() : new Entity(page, null);
    }
    if (subject == null && hasProperty) {
      subject = outer.object();
    }
    return new Resources(subject, null, hasType ? subject : null);
  }

  private static boolean isOutermost(Element element) {
    return element.nameIs("html") || element.nameIs("head") || element.nameIs("body");
  }

  private @Nullable Entity target(Element element, IriResolver names) {
    if (element.hasAttr("resource")) {
      return named(names.resource(element.attr("resource")));
    }
    String attribute = element.hasAttr("href") ? "href" : "src";
    return element.hasAttr(attribute) ? named(page.resolve(element.attr(attribute))) : null;
  }

  private Entity named(String id) {
    page.spend(id.length());
    return byId.computeIfAbsent(id, key -> new Entity(page, key.startsWith("_:") ? null : key));
  }

  /** Steps 9 and 12. */
  private void complete(Hanging hanging, Entity object) {
    page.spend(16L * (hanging.forward().size() + hanging.reverse().size()));
    hanging.forward().forEach(relation -> hanging.subject().add(relation, object));
    hanging.reverse().forEach(relation -> object.add(relation, hanging.subject()));
    if (!hanging.reverse().isEmpty()) {
      topLevel.add(object);
    }
  }

  /** Step 11. */
  private Value value(
      Element element,
      IriResolver names,
      @Nullable String language,
      boolean related,
      Resources resources) {
    if (!element.hasAttr("content") && !element.hasAttr("datatype")) {
      Entity resource = related ? null : target(element, names);
      if (resource == null && !element.hasAttr("about")) {
        resource = resources.typed();
      }
      if (resource != null) {
        return resource;
      }
    }
    String attribute = element.hasAttr("content") ? "content" : "datetime";
    String text =
        element.hasAttr(attribute)
            ? Words.normalizeSpace(element.attr(attribute))
            : page.text(element);
    List<String> datatype = names.expand(element.attr("datatype"));
    // Markup is not content, so an XML or HTML literal is kept as its text.
    return datatype.isEmpty() || datatype.get(0).startsWith(Vocabulary.RDF)
        ? new Value.Literal(text, null, language)
        : new Value.Literal(text, datatype.get(0), null);
  }

  private static @Nullable String language(Element element, @Nullable String outer) {
    String attribute = element.hasAttr("xml:lang") ? "xml:lang" : "lang";
    if (!element.hasAttr(attribute)) {
      return outer;
    }
    String language = element.attr(attribute).strip();
    return language.isEmpty() ? null : language;
  }
}
