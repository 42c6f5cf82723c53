package org.sitemeta.parser.input.xml;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.sitemeta.parser.record.AdjunctDraft;

/**
 * Keeps elements as statements, known to the format or not. An element with only text is a literal.
 * Any other is a blank node with its attributes, its children, and its text as {@code rdf:value}.
 */
public final class XmlStatements {
  private static final String VALUE = AdjunctDraft.RDF + "value";
  private static final int MAX_CACHED = 4096;

  private final String vocabulary;
  private final Map<String, String> ownPredicates;
  private final Predicate<XmlElement> isProse;
  private final Map<String, Map<String, String>> predicates = new HashMap<>();
  private int cached;

  /** Serves one document. The vocabulary starts the IRIs of the format's own names. */
  public XmlStatements(KnownNames names, String vocabulary) {
    this(names, vocabulary, element -> false);
  }

  /** As the other, but an element that holds prose with tags in it becomes one XML literal. */
  public XmlStatements(KnownNames names, String vocabulary, Predicate<XmlElement> isProse) {
    this.vocabulary = vocabulary;
    ownPredicates = names.iris(vocabulary);
    this.isProse = isProse;
  }

  /** States the attributes and children of an element about the subject. */
  public void addContent(AdjunctDraft draft, String subject, XmlElement element) {
    addAttributes(draft, subject, element);
    for (XmlElement child = element.firstChild(); child != null; child = child.nextSibling()) {
      add(draft, subject, child);
    }
  }

  /** States one element about the subject. */
  public void add(AdjunctDraft draft, String subject, XmlElement element) {
    if (element.hasChildren() && isProse.test(element)) {
      draft.literal(
          subject,
          predicate(element),
          element.innerXml().strip(),
          AdjunctDraft.RDF + "XMLLiteral",
          null);
      return;
    }
    String text = element.hasOwnText() ? element.ownText().strip() : "";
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

  /** States the attributes in the order of their names. */
  public void addAttributes(AdjunctDraft draft, String subject, XmlElement element) {
    for (XmlAttribute attribute : XmlAttribute.byName(element.attributes())) {
      if (!attribute.prefix().equals("xml")) {
        String predicate =
            attribute.prefix().isEmpty()
                ? predicate(element, attribute.name())
                : iri(attribute.namespace(), attribute.prefix(), attribute.name());
        draft.literal(subject, predicate, attribute.value());
      }
    }
  }

  public String predicate(XmlElement element) {
    return predicate(element, element.name());
  }

  private String predicate(XmlElement element, String name) {
    String known = element.isOwn() ? ownPredicates.get(name) : null;
    return known != null
        ? known
        : iri(element.isOwn() ? vocabulary : element.namespace(), element.prefix(), name);
  }

  private String iri(String namespace, String prefix, String name) {
    // An undeclared prefix stays as it is written.
    String start = namespace.isEmpty() ? prefix + ':' : namespace;
    Map<String, String> known = predicates.get(start);
    String iri = known == null ? null : known.get(name);
    if (iri == null) {
      iri = KnownNames.iri(start, name);
      if (cached++ < MAX_CACHED) {
        predicates.computeIfAbsent(start, unused -> new HashMap<>()).put(name, iri);
      }
    }
    return iri;
  }

  private static boolean hasData(XmlElement element) {
    for (XmlAttribute attribute : element.attributes()) {
      if (!attribute.prefix().equals("xml")) {
        return true;
      }
    }
    return false;
  }
}
