package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.ibl.DefaultsPath.Step;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlAttribute;

/** Finds what the steps of a path lead to, and charges for each element that it looks at. */
final class PathEvaluator {
  private final WorkBudget work;

  PathEvaluator(WorkBudget work) {
    this.work = work;
  }

  /** Returns all that the steps from one index to before another lead to, in document order. */
  List<IblElement> all(IblElement contextElement, List<Step> steps, int from, int to, int line) {
    List<IblElement> found = List.of(contextElement);
    for (int i = from; i < to && !found.isEmpty(); i++) {
      Step step = steps.get(i);
      List<IblElement> next = new ArrayList<>(2);
      for (int j = 0; j < found.size(); j++) {
        follow(found.get(j), step, next, line);
      }
      found = next;
    }
    return found;
  }

  /** Tells whether an element has the attribute or value that a path ends in, if it ends in one. */
  static boolean hasEnd(IblElement part, DefaultsPath path) {
    QualifiedName attribute = path.attribute();
    if (attribute != null) {
      return part.attribute(attribute.prefix(), attribute.local()) != null;
    }
    return !path.toValue() || !DecodedValue.isEmpty(part);
  }

  private void follow(IblElement part, Step step, List<IblElement> found, int line) {
    String name = step.name();
    if (name == null) {
      work.spend(1, line);
      // Siblings are next to each other, so that is where their parent repeats.
      if (part.parent != null && (found.isEmpty() || found.get(found.size() - 1) != part.parent)) {
        found.add(part.parent);
      }
      return;
    }
    List<IblElement> children = part.listOf(name);
    work.spend(1L + children.size(), line);
    for (int i = 0; i < children.size(); i++) {
      IblElement child = children.get(i);
      if (child.is(name) && passes(child, step.test(), line)) {
        found.add(child);
      }
    }
  }

  /** An attribute that is left out has the value that the specification gives it. */
  private boolean passes(IblElement part, @Nullable XmlAttribute test, int line) {
    if (test == null) {
      return true;
    }
    String value = part.attribute(test.prefix(), test.name());
    if (value == null && test.prefix().isEmpty()) {
      boolean reference = part.is("role") && test.name().equals("rel");
      if (reference && part.parent != null) {
        work.spend(part.parent.children().size(), line);
      }
      value = reference ? RoleResolver.relOf(part) : implied(part.name, test.name());
    }
    work.spend(part.attributes().length + (value == null ? 0 : value.length() / 8), line);
    return value != null && value.strip().equals(test.value());
  }

  private static @Nullable String implied(String element, String attribute) {
    return switch (attribute) {
      case "rel" ->
          element.equals("rolespec") ? "name" : element.equals("interval") ? "minrefresh" : null;
      case "type" ->
          element.equals("link")
              ? "text/html"
              : element.equals("media") ? "image/jpeg" : "text/plain";
      case "isPermaLink", "multiline" -> "false";
      case "domain" -> element.equals("rating") ? "PICS" : null;
      default -> null;
    };
  }
}
