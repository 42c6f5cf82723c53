package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;

/** Reads the elements of the defaults mechanism. One that cannot be followed is left out. */
final class RuleReader {
  private static final Set<String> NAMES =
      Set.of("defif", "defifno", "defsetval", "defgetval", "defsetattr", "defgetattr");

  private final ParseContext reading;

  RuleReader(ParseContext reading) {
    this.reading = reading;
  }

  static boolean isRule(String name) {
    return name.startsWith("def") && NAMES.contains(name);
  }

  /** Adds the rule that an element is to a list, unless it is faulty. */
  void read(XmlElement element, List<Rule> rules) {
    XmlElement holder = element.parent();
    boolean inAbsent = holder != null && holder.is("defifno");
    boolean inTest = inAbsent || (holder != null && holder.is("defif"));
    Rule rule =
        switch (element.isOwn() ? element.name() : "") {
          case "defif", "defifno" -> test(element, inAbsent);
          case "defsetval", "defgetval" ->
              inAbsent ? value(element) : misplaced(element, "<defifno>");
          case "defsetattr", "defgetattr" ->
              inTest ? attribute(element) : misplaced(element, "<defif> or <defifno>");
          default -> misplaced(element, "<defsetval>");
        };
    if (rule != null) {
      rules.add(rule);
    }
  }

  private @Nullable Rule test(XmlElement element, boolean inAbsent) {
    Path path = path(element, "name");
    List<Rule> body = new ArrayList<>();
    for (XmlElement child : element.children()) {
      read(child, body);
    }
    if (path == null) {
      return null;
    }
    if (element.is("defifno")) {
      return new Rule.IfAbsent(path, body, element.line());
    }
    if (inAbsent) {
      reading.warn("ibl-misplaced", element.line(), "Move this <defif> out of the <defifno>.");
    }
    return new Rule.IfPresent(path, body, element.line());
  }

  private @Nullable Rule value(XmlElement element) {
    if (element.is("defsetval")) {
      return new Rule.SetValue(element, WorkBudget.weight(element), element.line());
    }
    Path source = path(element, "source");
    return source == null ? null : new Rule.GetValue(source, element.line());
  }

  private @Nullable Rule attribute(XmlElement element) {
    String written = required(element, "attr");
    if (written == null) {
      return null;
    }
    if (!Path.isName(written.strip())) {
      reading.error(
          "ibl-bad-path",
          element.line(),
          "Write attr as an attribute's name, not " + Texts.quote(written) + ".");
      return null;
    }
    Name name = Name.of(written.strip(), element);
    if (element.is("defsetattr")) {
      String value = required(element, "value");
      return value == null ? null : new Rule.SetAttribute(name, value, element.line());
    }
    Path source = path(element, "source");
    return source == null ? null : new Rule.GetAttribute(name, source, element.line());
  }

  private @Nullable Path path(XmlElement element, String attribute) {
    String text = required(element, attribute);
    Path path = text == null ? null : Path.parse(text, element);
    if (text != null && path == null) {
      reading.error(
          "ibl-bad-path",
          element.line(),
          Texts.quote(text)
              + " cannot be followed: write a relative path of .., name and name[@attribute='value'],"
              + " which may end in @attribute or node().");
    }
    return path;
  }

  private @Nullable String required(XmlElement element, String attribute) {
    String value = element.attribute(attribute);
    if (value == null) {
      reading.error(
          "ibl-required",
          element.line(),
          "Give this <"
              + element.name()
              + "> the attribute "
              + attribute
              + ": it is left out without it.");
    }
    return value;
  }

  private @Nullable Rule misplaced(XmlElement element, String place) {
    reading.error(
        "ibl-misplaced",
        element.line(),
        "Put this <" + element.name() + "> directly in a " + place + ": here it is left out.");
    return null;
  }
}
