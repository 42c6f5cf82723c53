package org.sitemeta.parser.input.xml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.KnownNames.Name;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;

/**
 * Makes elements of start tags. Namespaces are resolved here and not by Woodstox, to which an
 * undeclared prefix is fatal.
 */
final class StartTagReader {
  private static final int MAX_CACHED = 4096;

  private final KnownNames names;
  private final ParseContext context;
  private final Map<String, Name> seen = new HashMap<>();
  private @Nullable String rootNamespace;

  StartTagReader(KnownNames names, ParseContext context) {
    this.names = names;
    this.context = context;
  }

  XmlElement element(XMLStreamReader2 in, @Nullable XmlElement parent) {
    int count = in.getAttributeCount();
    int line = in.getLocation().getLineNumber();
    Map<String, String> declarations = declarations(in, count);
    XmlElement element = new XmlElement(parent, line, declarations);
    Name name = name(in.getLocalName());
    String namespace =
        parent != null && declarations == null && name.prefix().equals(parent.prefix())
            ? parent.namespace()
            : namespace(element, name.prefix());
    if (rootNamespace == null) {
      // RDF is only the envelope of the format that uses it.
      rootNamespace = namespace.equals(AdjunctDraft.RDF) ? "" : namespace;
    }
    boolean own =
        namespace.isEmpty()
            ? name.prefix().isEmpty()
                || parent == null
                || (name.prefix().equals(parent.prefix()) && parent.isOwn())
            : namespace.equals(rootNamespace) || names.owns(namespace);
    element.setName(name.prefix(), own ? spelled(name, line) : name.local(), namespace, own);
    if (count > 0) {
      element.setAttributes(attributes(in, count, element));
    }
    return element;
  }

  void adopt(XmlElement element) {
    rootNamespace = element.namespace();
    element.setName(element.prefix(), element.name(), element.namespace(), true);
  }

  private static @Nullable Map<String, String> declarations(XMLStreamReader2 in, int count) {
    Map<String, String> declarations = null;
    for (int i = 0; i < count; i++) {
      String name = in.getAttributeLocalName(i);
      if (isDeclaration(name)) {
        declarations = declarations == null ? new HashMap<>() : declarations;
        declarations.put(
            name.substring(Math.min(6, name.length())), in.getAttributeValue(i).strip());
      }
    }
    return declarations;
  }

  private XmlAttribute[] attributes(XMLStreamReader2 in, int count, XmlElement element) {
    XmlAttribute[] attributes = new XmlAttribute[count];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      String qualified = in.getAttributeLocalName(i);
      if (!isDeclaration(qualified)) {
        Name name = name(qualified);
        boolean plain = name.prefix().isEmpty();
        attributes[kept++] =
            new XmlAttribute(
                name.prefix(),
                plain && element.isOwn() ? spelled(name, element.line()) : name.local(),
                plain ? "" : namespace(element, name.prefix()),
                in.getAttributeValue(i));
      }
    }
    return kept == count ? attributes : Arrays.copyOf(attributes, kept);
  }

  private static boolean isDeclaration(String name) {
    return (name.length() == 5 || (name.length() > 5 && name.charAt(5) == ':'))
        && name.regionMatches(true, 0, "xmlns", 0, 5);
  }

  private String namespace(XmlElement element, String prefix) {
    String namespace = element.namespaceOf(prefix);
    if (namespace == null && !prefix.isEmpty()) {
      context.warnOnce(
          "undeclared-prefix", element.line(), "Declare the prefix with xmlns:" + prefix + ".");
    }
    return namespace == null ? "" : namespace;
  }

  private String spelled(Name name, int line) {
    if (!name.spelling().equals(name.local())) {
      context.warnOnce(
          "name-case", line, "Write \"" + name.local() + "\" as \"" + name.spelling() + "\".");
    }
    return name.spelling();
  }

  private Name name(String qualified) {
    Name name = names.exactly(qualified);
    name = name != null ? name : seen.get(qualified);
    if (name == null) {
      name = names.read(qualified);
      if (seen.size() < MAX_CACHED) {
        seen.put(qualified, name);
      }
    }
    return name;
  }
}
