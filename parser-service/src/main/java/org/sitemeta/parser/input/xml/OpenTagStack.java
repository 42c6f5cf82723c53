package org.sitemeta.parser.input.xml;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.StopParsing;

/** Matches end tags with start tags during repairs. */
final class OpenTagStack {
  /** HTML lets these go unclosed, and no format keeps its items in them. */
  private static final Set<String> OPTIONAL_END_TAG =
      Set.of("br", "hr", "img", "p", "li", "b", "i", "u", "em", "strong", "font", "a", "span");

  private record Tag(String name, int line) {}

  private final RepairOutput out;
  private final Limits limits;
  private final Deque<Tag> tags = new ArrayDeque<>();

  OpenTagStack(RepairOutput out, Limits limits) {
    this.out = out;
    this.limits = limits;
  }

  boolean isEmpty() {
    return tags.isEmpty();
  }

  void open(String name, int line) {
    tags.push(new Tag(name, line));
    if (tags.size() > limits.nesting()) {
      throw StopParsing.tooDeep(line, limits);
    }
  }

  /** Writes the end tag. The root's may have its letters in another order. */
  void close(String name) {
    while (tags.size() > 1
        && !tags.element().name().equalsIgnoreCase(name)
        && hasOptionalEndTag(tags.element().name())) {
      out.warn("unclosed-html", "Close <" + tags.element().name() + ">, or escape the HTML.");
      out.write("</" + tags.pop().name() + ">");
    }
    Tag tag = tags.element();
    if (tag.name().equalsIgnoreCase(name)) {
      if (!tag.name().equals(name)) {
        out.warn("name-case", "Write <" + tag.name() + "> and </" + name + "> in the same case.");
      }
    } else if (tags.size() == 1 && sameLetters(tag.name(), name)) {
      out.warn("mismatched-root", "Give <" + tag.name() + "> and </" + name + "> the same name.");
    } else {
      throw StopParsing.invalid(
          "malformed-xml",
          out.line(),
          "</%s> does not close the <%s> of line %d: give each start tag its end tag."
              .formatted(
                  Truncation.abbreviate(name, 60),
                  Truncation.abbreviate(tag.name(), 60),
                  tag.line()));
    }
    out.write("</" + tags.pop().name() + ">");
  }

  private static boolean hasOptionalEndTag(String name) {
    return OPTIONAL_END_TAG.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Any other name might be that of an item whose start tag is lost, in a file that is cut off. */
  private static boolean sameLetters(String one, String other) {
    return Arrays.equals(one.chars().sorted().toArray(), other.chars().sorted().toArray());
  }
}
