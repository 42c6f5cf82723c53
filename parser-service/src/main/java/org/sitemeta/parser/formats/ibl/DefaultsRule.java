package org.sitemeta.parser.formats.ibl;

import java.util.List;
import org.sitemeta.parser.input.xml.XmlElement;

/** One element of the defaults mechanism. */
sealed interface DefaultsRule {
  int line();

  /** {@code defif}. */
  record IfPresent(DefaultsPath path, List<DefaultsRule> body, int line) implements DefaultsRule {}

  /** {@code defifno}. */
  record IfAbsent(DefaultsPath path, List<DefaultsRule> body, int line) implements DefaultsRule {}

  /** {@code defsetval}. The weight is that of the element, which holds the value. */
  record SetValue(XmlElement value, long weight, int line) implements DefaultsRule {}

  /** {@code defgetval}. */
  record GetValue(DefaultsPath source, int line) implements DefaultsRule {}

  /** {@code defsetattr}. */
  record SetAttribute(QualifiedName name, String value, int line) implements DefaultsRule {}

  /** {@code defgetattr}. */
  record GetAttribute(QualifiedName name, DefaultsPath source, int line) implements DefaultsRule {}
}
