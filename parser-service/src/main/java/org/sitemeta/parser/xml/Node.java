package org.sitemeta.parser.xml;

/** A piece of an element's content. */
public sealed interface Node permits Element, Node.Text {
  /** Characters, with references replaced. CDATA is text too. */
  record Text(String value) implements Node {}
}
