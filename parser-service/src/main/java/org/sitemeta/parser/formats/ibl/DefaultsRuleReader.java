package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Reads the elements of the defaults mechanism. One that cannot be followed is left out. */
final class DefaultsRuleReader {
  private static final Set<String> NAMES =
      Set.of("defif", "defifno", "defsetval", "defgetval", "defsetattr", "defgetattr");

  private final ParseContext context;

  DefaultsRuleReader(ParseContext context) {
    this.context = context;
  }

  static boolean isRule(String name) {
    return name.startsWith("def") && NAMES.contains(name);
  }

  /** Adds the rule that an element is to a list, unless it is faulty. */
  void read(XmlElement element, List<DefaultsRule> rules) {
    XmlElement holder = element.parent();
    boolean inAbsent = holder != null && holder.is("defifno");
    boolean inTest = inAbsent || (holder != null && holder.is("defif"));
    DefaultsRule rule =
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

  private @Nullable DefaultsRule test(XmlElement element, boolean inAbsent) {
    DefaultsPath path = path(element, "name");
    List<DefaultsRule> body = new ArrayList<>();
    for (XmlElement child : element.children()) {
      read(child, body);
    }
    if (path == null) {
      return null;
    }
    if (element.is("defifno")) {
      return new DefaultsRule.IfAbsent(path, body, element.line());
    }
    if (inAbsent) {
      context.warn("ibl-misplaced", element.line(), "Move this <defif> out of the <defifno>.");
    }
    return new DefaultsRule.IfPresent(path, body, element.line());
  }

  private @Nullable DefaultsRule value(XmlElement element) {
    if (element.is("defsetval")) {
      return new DefaultsRule.SetValue(element, WorkBudget.weight(element), element.line());
    }
    DefaultsPath source = path(element, "source");
    return source == null ? null : new DefaultsRule.GetValue(source, element.line());
  }

  private @Nullable DefaultsRule attribute(XmlElement element) {
    String written = required(element, "attr");
    if (written == null) {
      return null;
    }
    if (!DefaultsPath.isName(written.strip())) {
      context.error(
          "ibl-bad-path",
          element.line(),
          "Write attr as an attribute's name, not " + Texts.quote(written) + ".");
      return null;
    }
    QualifiedName name = QualifiedName.of(written.strip(), element);
    if (element.is("defsetattr")) {
      String value = required(element, "value");
      return value == null ? null : new DefaultsRule.SetAttribute(name, value, element.line());
    }
    DefaultsPath source = path(element, "source");
    return source == null ? null : new DefaultsRule.GetAttribute(name, source, element.line());
  }

  private @Nullable DefaultsPath path(XmlElement element, String attribute) {
    String text = required(element, attribute);
    DefaultsPath path = text == null ? null : DefaultsPath.parse(text, element);
    if (text != null && path == null) {
      context.error(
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
      context.error(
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

  private @Nullable DefaultsRule misplaced(XmlElement element, String place) {
    context.error(
        "ibl-misplaced",
        element.line(),
        "Put this <" + element.name() + "> directly in a " + place + ": here it is left out.");
    return null;
  }
}
