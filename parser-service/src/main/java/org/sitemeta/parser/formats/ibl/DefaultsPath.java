package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.input.xml.XmlElement;

/**
 * A path in the subset of XPath that defaults use.
 *
 * @param steps to elements
 * @param attribute the one that the path ends in
 * @param toValue whether it ends in {@code node()}
 */
record DefaultsPath(List<Step> steps, @Nullable QualifiedName attribute, boolean toValue) {
  private static final int MAX_STEPS = 200;
  private static final String NAME =
      "[\\p{L}_][\\p{L}\\p{N}_.-]*+(?::[\\p{L}_][\\p{L}\\p{N}_.-]*+)?";
  private static final Pattern ATTRIBUTE = Pattern.compile(NAME);
  private static final Pattern STEP =
      Pattern.compile(
          ("\\s*+(?:(?<up>\\.\\.)|(?<value>node\\(\\))|@(?<attribute>N)|(?<element>N)"
                  + "(?:\\[\\s*+@(?<test>N)\\s*+=\\s*+(?<quoted>'[^']*+'|\"[^\"]*+\")\\s*+])?)"
                  + "\\s*+(?<slash>/|$)")
              .replace(">N)", ">" + NAME + ")"));

  /**
   * A step to the parent, or to the children of a name.
   *
   * @param name null for the parent
   * @param test the attribute that the child must have
   */
  record Step(@Nullable String name, @Nullable XmlAttribute test) {}

  /** Returns null if the text is outside the subset. Prefixes are those of the scope. */
  static @Nullable DefaultsPath parse(String text, XmlElement scope) {
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    for (int at = 0; steps.size() < MAX_STEPS; at = step.end()) {
      if (!step.region(at, text.length()).lookingAt()) {
        return null;
      }
      boolean last = step.group("slash").isEmpty();
      String attribute = step.group("attribute");
      if (attribute != null || step.group("value") != null) {
        QualifiedName name = attribute == null ? null : QualifiedName.of(attribute, scope);
        return last ? new DefaultsPath(steps, name, name == null) : null;
      }
      steps.add(step.group("up") != null ? new Step(null, null) : child(step, scope));
      if (last) {
        return new DefaultsPath(steps, null, false);
      }
    }
    return null;
  }

  static boolean isName(String text) {
    return ATTRIBUTE.matcher(text).matches();
  }

  boolean endsInElement() {
    return attribute == null && !toValue;
  }

  private static Step child(Matcher step, XmlElement scope) {
    String name = QualifiedName.of(step.group("element"), scope).key();
    String quoted = step.group("quoted");
    if (quoted == null) {
      return new Step(name, null);
    }
    String value = quoted.substring(1, quoted.length() - 1);
    return new Step(name, QualifiedName.of(step.group("test"), scope).with(value));
  }
}
