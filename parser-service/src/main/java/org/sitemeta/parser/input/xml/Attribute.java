package org.sitemeta.parser.input.xml;

import java.util.Arrays;

/**
 * An attribute. Namespace declarations are not among them.
 *
 * @param prefix empty for none
 * @param namespace empty for none, also where the prefix is not declared
 */
public record Attribute(String prefix, String name, String namespace, String value) {
  public String qualifiedName() {
    return prefix.isEmpty() ? name : prefix + ':' + name;
  }

  /** Returns them in the order of their names, since XML gives theirs no meaning. */
  public static Attribute[] byName(Attribute[] attributes) {
    if (attributes.length < 2) {
      return attributes;
    }
    Attribute[] sorted = new Attribute[attributes.length];
    System.arraycopy(attributes, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted, Attribute::compareNames);
    return sorted;
  }

  private static int compareNames(Attribute one, Attribute other) {
    int order = one.name.compareTo(other.name);
    return order != 0 ? order : one.namespace.compareTo(other.namespace);
  }
}
