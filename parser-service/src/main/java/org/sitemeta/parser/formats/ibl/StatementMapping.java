package org.sitemeta.parser.formats.ibl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.record.AdjunctDraft;

/**
 * Keeps elements as statements, with defaults filled in, references followed and values decoded. An
 * element with only a value is a literal. Any other is a blank node, its value {@code rdf:value}.
 */
final class StatementMapping {
  private static final String VALUE = AdjunctDraft.RDF + "value";

  private final ValueDecoder values;
  private final WorkBudget memory;

  StatementMapping(ValueDecoder values, WorkBudget memory) {
    this.values = values;
    this.memory = memory;
  }

  void addContent(AdjunctDraft draft, String subject, IblElement part) {
    addAttributes(draft, subject, part);
    addChildren(draft, subject, part);
  }

  void add(AdjunctDraft draft, String subject, IblElement part) {
    memory.spend(WorkBudget.NODE / 4, part.line);
    if (MultipartAlternatives.isHolder(part) && !part.children().isEmpty()) {
      MultipartAlternatives.of(part).forEach(alternative -> add(draft, subject, alternative));
      return;
    }
    String predicate = part.name.indexOf(':') < 0 ? Vocabulary.iri(part.name) : part.name;
    boolean holder =
        !ContentModel.hasValue(part) && (part.is("role") || !part.children().isEmpty());
    memory.spend(holder ? 0 : part.weight(), part.line);
    if (!holder && !hasData(part)) {
      literal(draft, subject, predicate, part, values.read(part));
      return;
    }
    String node = draft.blankNode();
    draft.resource(subject, predicate, node);
    addAttributes(draft, node, part);
    if (!holder) {
      DecodedValue value = values.read(part);
      literal(draft, node, VALUE, part, value == null || value.text().isEmpty() ? null : value);
    } else if (part.is("role")) {
      addRole(draft, node, part);
    } else {
      String written = part.content == null ? "" : part.content.ownText();
      memory.spend(written.length(), part.line);
      String text = written.strip();
      literal(
          draft,
          node,
          VALUE,
          part,
          text.isEmpty() ? null : new DecodedValue(text, DecodedValue.Form.TEXT));
      addChildren(draft, node, part);
    }
  }

  private void addRole(AdjunctDraft draft, String node, IblElement role) {
    String rel = RoleResolver.relOf(role);
    if (rel != null && role.value("rel") == null) {
      draft.literal(node, Vocabulary.iri("rel"), rel);
    }
    IblElement definition = RoleResolver.definitionOf(role);
    // A role inside a role could refer to its holder, so only those of items and above are
    // followed.
    boolean nested = role.parent != null && !ContentModel.holdsRoles(role.parent);
    addChildren(draft, node, definition == null || nested ? role : definition);
  }

  private void addChildren(AdjunctDraft draft, String subject, IblElement part) {
    List<IblElement> children = part.children();
    for (int i = 0; i < children.size(); i++) {
      add(draft, subject, children.get(i));
    }
  }

  private void literal(
      AdjunctDraft draft,
      String subject,
      String predicate,
      IblElement part,
      @Nullable DecodedValue value) {
    if (value != null) {
      String datatype = value.form().datatype;

      draft.literal(
          subject, predicate, value.text(), datatype, datatype == null ? part.lang() : null);
    }
  }

  private void addAttributes(AdjunctDraft draft, String subject, IblElement part) {
    for (XmlAttribute attribute : XmlAttribute.byName(part.attributes())) {
      if (isData(attribute)) {
        memory.spend(WorkBudget.NODE / 2, part.line);
        String predicate =
            attribute.prefix().isEmpty()
                ? Vocabulary.iri(attribute.name())
                : QualifiedName.iri(attribute.namespace(), attribute.prefix(), attribute.name());
        draft.literal(subject, predicate, attribute.value());
      }
    }
  }

  private static boolean hasData(IblElement part) {
    for (XmlAttribute attribute : part.attributes()) {
      if (isData(attribute)) {
        return true;
      }
    }
    return false;
  }

  /** The mode has been undone, and language and base have been applied. */
  private static boolean isData(XmlAttribute attribute) {
    return attribute.prefix().isEmpty()
        ? !attribute.name().equals("mode")
        : !attribute.prefix().equals("xml");
  }
}
