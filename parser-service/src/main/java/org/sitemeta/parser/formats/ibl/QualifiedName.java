package org.sitemeta.parser.formats.ibl;

import java.util.Objects;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.input.xml.XmlElement;

/**
 * The name of an element or attribute in a path.
 *
 * @param prefix empty for a name of Info Bite List
 */
record QualifiedName(String prefix, String local, String namespace) {
  /** Reads a name that may have a prefix, by the declarations that hold where it is written. */
  static QualifiedName of(String qualified, XmlElement scope) {
    int colon = qualified.indexOf(':');
    String prefix = qualified.substring(0, Math.max(colon, 0));
    String local = qualified.substring(colon + 1);
    String namespace = Objects.requireNonNullElse(scope.namespaceOf(prefix), "");
    boolean own =
        prefix.isEmpty()
            || prefix.equals(scope.prefix())
            || namespace.startsWith(Vocabulary.NAMESPACES);
    return own
        ? new QualifiedName("", Vocabulary.spelling(local), "")
        : new QualifiedName(prefix, local, namespace);
  }

  XmlAttribute with(String value) {
    return new XmlAttribute(prefix, local, namespace, value);
  }

  /** Returns what {@link IblElement#name} is for an element of this name. */
  String key() {
    return prefix.isEmpty() ? local : iri(namespace, prefix, local);
  }

  /** Returns the IRI of another vocabulary's name. An undeclared prefix stays as it is written. */
  static String iri(String namespace, String prefix, String local) {
    String start = namespace.isEmpty() ? prefix + ':' : Truncation.abbreviate(namespace, 1024);
    boolean ended = "/#:".indexOf(start.charAt(start.length() - 1)) >= 0;
    String iri = start + (ended ? "" : "#") + local;
    return iri.indexOf(':') < 0 ? ':' + iri : iri;
  }
}
