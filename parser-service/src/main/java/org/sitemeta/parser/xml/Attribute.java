package org.sitemeta.parser.xml;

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
}
