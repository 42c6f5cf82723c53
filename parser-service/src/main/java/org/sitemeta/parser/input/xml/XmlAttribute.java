package org.sitemeta.parser.input.xml;

import java.util.Arrays;

/**
 * An attribute. Namespace declarations are not among them.
 *
 * @param prefix empty for none
 * @param namespace empty for none, also where the prefix is not declared
 */
public record XmlAttribute(String prefix, String name, String namespace, String value) {
  public String qualifiedName() {
    return prefix.isEmpty() ? name : prefix + ':' + name;
  }

  /** Returns them in the order of their names, since XML gives theirs no meaning. */
  public static XmlAttribute[] byName(XmlAttribute[] attributes) {
    if (attributes.length < 2) {
      return attributes;
    }
    XmlAttribute[] sorted = new XmlAttribute[attributes.length];
    System.arraycopy(attributes, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted, XmlAttribute::compareNames);
    return sorted;
  }

  private static int compareNames(XmlAttribute one, XmlAttribute other) {
    int order = one.name.compareTo(other.name);
    return order != 0 ? order : one.namespace.compareTo(other.namespace);
  }
}
