package org.sitemeta.parser.formats.ibl;

import java.util.List;
import org.sitemeta.parser.input.xml.XmlElement;

/** One element of the defaults mechanism. */
sealed interface Rule {
  int line();

  /** {@code defif}. */
  record IfPresent(Path path, List<Rule> body, int line) implements Rule {}

  /** {@code defifno}. */
  record IfAbsent(Path path, List<Rule> body, int line) implements Rule {}

  /** {@code defsetval}. The weight is that of the element, which holds the value. */
  record SetValue(XmlElement value, long weight, int line) implements Rule {}

  /** {@code defgetval}. */
  record GetValue(Path source, int line) implements Rule {}

  /** {@code defsetattr}. */
  record SetAttribute(Name name, String value, int line) implements Rule {}

  /** {@code defgetattr}. */
  record GetAttribute(Name name, Path source, int line) implements Rule {}
}
