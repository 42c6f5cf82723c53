package org.sitemeta.parser.xml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sitemeta.parser.format.Draft;
import org.sitemeta.parser.text.Texts;

/**
 * Keeps elements as statements, known to the format or not. An element with only text is a literal.
 * Any other is a blank node with its attributes, its children, and its text as {@code rdf:value}.
 */
public final class XmlStatements {
  private static final String VALUE = Draft.RDF + "value";
  private static final int REMEMBERED = 4096;

  private final String vocabulary;
  private final Predicate<Element> isProse;
  private final Map<String, Map<String, String>> predicates = new HashMap<>();
  private int remembered;

  /** Serves one reading. The vocabulary starts the IRIs of the format's own names. */
  public XmlStatements(String vocabulary) {
    this(vocabulary, element -> false);
  }

  /** As the other, but an element that holds prose with tags in it becomes one XML literal. */
  public XmlStatements(String vocabulary, Predicate<Element> isProse) {
    this.vocabulary = vocabulary;
    this.isProse = isProse;
  }

  /** States the attributes and children of an element about the subject. */
  public void addContent(Draft draft, String subject, Element element) {
    addAttributes(draft, subject, element);
    for (Node node : element.content()) {
      if (node instanceof Element child) {
        add(draft, subject, child);
      }
    }
  }

  /** States one element about the subject. */
  public void add(Draft draft, String subject, Element element) {
    if (element.hasChildren() && isProse.test(element)) {
      draft.literal(
          subject, predicate(element), element.innerXml().strip(), Draft.RDF + "XMLLiteral", null);
      return;
    }
    String text = element.ownText().strip();
    if (!element.hasChildren() && !hasData(element)) {
      draft.literal(subject, predicate(element), text, null, element.lang());
      return;
    }
    String node = draft.blankNode();
    draft.resource(subject, predicate(element), node);
    if (!text.isEmpty()) {
      draft.literal(node, VALUE, text, null, element.lang());
    }
    addContent(draft, node, element);
  }

  /** States the attributes in the order of their names, since XML gives theirs no meaning. */
  public void addAttributes(Draft draft, String subject, Element element) {
    List<Attribute> attributes = element.attributes();
    if (attributes.size() > 1) {
      attributes = new ArrayList<>(attributes);
      attributes.sort(Comparator.comparing(Attribute::name).thenComparing(Attribute::namespace));
    }
    for (Attribute attribute : attributes) {
      if (!attribute.prefix().equals("xml")) {
        String predicate =
            attribute.prefix().isEmpty()
                ? predicate(element, attribute.name())
                : iri(attribute.namespace(), attribute.prefix(), attribute.name());
        draft.literal(subject, predicate, attribute.value());
      }
    }
  }

  public String predicate(Element element) {
    return predicate(element, element.name());
  }

  private String predicate(Element element, String name) {
    return iri(element.isOwn() ? vocabulary : element.namespace(), element.prefix(), name);
  }

  private String iri(String namespace, String prefix, String name) {
    // An undeclared prefix stays as it is written.
    String start = namespace.isEmpty() ? prefix + ':' : namespace;
    Map<String, String> known = predicates.get(start);
    String iri = known == null ? null : known.get(name);
    if (iri == null) {
      boolean ended = "/#:".indexOf(start.charAt(start.length() - 1)) >= 0;
      iri = Texts.cut(start, 1024) + (ended ? "" : "#") + name;
      if (remembered++ < REMEMBERED) {
        predicates.computeIfAbsent(start, unused -> new HashMap<>()).put(name, iri);
      }
    }
    return iri;
  }

  private static boolean hasData(Element element) {
    for (Attribute attribute : element.attributes()) {
      if (!attribute.prefix().equals("xml")) {
        return true;
      }
    }
    return false;
  }
}
