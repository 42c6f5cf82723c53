package org.sitemeta.parser.formats.datarss;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Turns the content of one adjunct into statements, as RDFa would. */
record StatementMapping(
    XmlElement adjunct,
    AdjunctDraft draft,
    SummaryMapping summary,
    Curies curies,
    XmlStatements unknown,
    ParseContext context) {
  private static final String TYPE = AdjunctDraft.RDF + "type";

  void addAll(String subject) {
    addTypes(ElementNames.value(adjunct, "typeof"), adjunct, subject);
    addChildren(adjunct, subject, 0);
  }

  /** The depth counts the items between the page and the current resource. */
  private void addChildren(XmlElement parent, String current, int depth) {
    for (XmlElement child = parent.firstChild(); child != null; child = child.nextSibling()) {
      switch (ElementNames.nameIn(adjunct, child)) {
        case "meta" -> meta(child, current, depth);
        case "item" -> item(child, current, depth);
        case "type" -> type(child, current, depth);
        case "adjunct" -> {
          context.warn("datarss-misplaced", child.line(), "Move this <adjunct> out of the other.");
          addChildren(child, current, depth);
        }
        default -> unknown.add(draft, current, child);
      }
    }
  }

  private void meta(XmlElement meta, String current, int depth) {
    String properties = predicates(meta, "property", "rel");
    if (properties == null) {
      context.error(
          "datarss-required",
          meta.line(),
          "Give this <meta> a property: it is left out without one.");
      return;
    }
    String text = meta.text().strip();
    String content = text.isEmpty() ? meta.attribute("content") : null;
    String value = content != null ? content : text;
    String curie = ElementNames.value(meta, "datatype");
    String datatype = curie == null ? null : curies.expand(curie, meta);
    if (meta.hasChildren()) {
      context.warn(
          "datarss-bad-value",
          meta.line(),
          "Keep only text in <meta>; use <item> for what has parts.");
    } else if (datatype == null && ElementNames.isWebUrl(value) && value.indexOf(' ') < 0) {
      context.warn(
          "datarss-url-in-meta", meta.line(), "Write a URL as <item rel=\"…\" resource=\"…\"/>.");
    }
    for (String property : split(properties)) {
      String predicate = curies.expand(property, meta);
      draft.literal(current, predicate, value, datatype, datatype == null ? meta.lang() : null);
      summary.literal(current, predicate, value, depth);
    }
  }

  private void item(XmlElement item, String current, int depth) {
    String resource = ElementNames.value(item, "resource");
    String node = resource == null ? draft.blankNode() : curies.url(resource, item);
    String rels = predicates(item, "rel", "property");
    if (rels == null) {
      context.warn("datarss-required", item.line(), "Give this <item> a rel.");
    } else {
      for (String rel : split(rels)) {
        String predicate = curies.expand(rel, item);
        draft.resource(current, predicate, node);
        if (!node.startsWith("_:")) {
          summary.resource(current, rel, predicate, node);
        }
      }
    }
    addTypes(ElementNames.value(item, "typeof"), item, node);
    addChildren(item, node, depth + 1);
  }

  private void type(XmlElement type, String current, int depth) {
    String types = ElementNames.value(type, "typeof");
    if (types == null) {
      context.warn("datarss-required", type.line(), "Give this <type> a typeof.");
    }
    addTypes(types, type, current);
    addChildren(type, current, depth);
  }

  private void addTypes(@Nullable String types, XmlElement element, String node) {
    if (types != null) {
      for (String curie : split(types)) {
        String iri = curies.expand(curie, element);
        draft.resource(node, TYPE, iri);
        summary.type(iri);
      }
    }
  }

  /** Returns the right attribute, or with a warning the one that it is often confused with. */
  private @Nullable String predicates(XmlElement element, String right, String wrong) {
    String list = ElementNames.value(element, right);
    if (list != null) {
      return list;
    }
    list = ElementNames.value(element, wrong);
    if (list != null) {
      context.warn(
          "datarss-wrong-attribute",
          element.line(),
          "On <"
              + element.name()
              + ">, write "
              + right
              + "="
              + Texts.quote(list)
              + ", not "
              + wrong
              + ".");
    }
    return list;
  }

  private static List<String> split(String normalized) {
    // More than this many make an adjunct that is too large, whatever they are.
    return normalized.indexOf(' ') < 0
        ? List.of(normalized)
        : List.of(normalized.split(" ", 100_000));
  }
}
