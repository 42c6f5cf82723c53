package org.sitemeta.parser.formats.ibl;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.record.ParseContext;

/** Checks what may be where, and how often. The defaults have run, so they can meet a rule. */
final class Checks {
  private static final Set<String> SINGLE_LINKS = Set.of("self", "full", "home", "respond", "docs");

  private final WorkBudget memory;
  private final ParseContext reading;
  private final ValueChecks valueChecks;

  Checks(Values values, WorkBudget memory, ParseContext reading) {
    this.memory = memory;
    this.reading = reading;
    valueChecks = new ValueChecks(values, reading);
  }

  /** Checks an element and all in it but its channels or items. */
  void check(Part part) {
    check(part, Shape.LEAF);
  }

  private void check(Part part, Shape outer) {
    if (Alternatives.isHolder(part)) {
      checkAlternatives(part, outer);
      return;
    }
    valueChecks.check(part, outer);
    if (Shape.hasValue(part) || (part.children().isEmpty() && !part.is("channel"))) {
      return;
    }
    Shape shape = Shape.of(part);
    Set<String> seen = new HashSet<>();
    List<Part> children = part.children();
    for (int i = 0; i < children.size(); i++) {
      Part child = children.get(i);
      if (shape.once().contains(child.name)) {
        String language = child.attribute("xml", "lang");
        once(seen, language == null ? child.name : child.name + ' ' + language, child, "");
        check(child, shape);
      } else if (shape.many().contains(child.name)) {
        check(child, shape);
        checkRepeats(seen, child);
      } else if (Vocabulary.isKnown(child.name)) {
        reading.warn(
            "ibl-misplaced",
            child.line,
            "Move this <" + child.name + ">: it has no meaning in <" + part.name + ">.");
      }
    }
    if (part.is("channel") && Alternatives.named(part, "title").isEmpty()) {
      reading.warn("ibl-required", part.line, "Give this <channel> a <title>.");
    } else if (part.is("textinput")) {
      checkButtons(Alternatives.named(part, "submit"));
    }
  }

  private void checkRepeats(Set<String> seen, Part part) {
    String rel = lower(part.value("rel"));
    switch (part.name) {
      case "interval" -> once(seen, "interval " + Schedule.relOf(part), part, Schedule.relOf(part));
      case "date" -> {
        if (rel != null) {
          once(seen, "date " + rel, part, rel);
        }
      }
      case "link" -> checkLink(seen, part, rel);
      case "role" -> checkRole(seen, part);
      default -> {}
    }
  }

  private void checkLink(Set<String> seen, Part link, @Nullable String rel) {
    if (rel != null && SINGLE_LINKS.contains(rel)) {
      once(seen, "link " + rel, link, rel);
    } else if (("alternative".equals(rel) || "alternate".equals(rel))
        && !Alternatives.isHolder(link)) {
      String type = lower(link.value("type"));
      if (!seen.add("alternative " + (type == null ? "text/html" : type))) {
        duplicate(link, "Give each alternative <link> another type.");
      }
    }
  }

  private void checkRole(Set<String> seen, Part role) {
    String id = role.value("id");
    if (!role.children().isEmpty()) {
      if (id != null && !seen.add("role " + id)) {
        duplicate(
            role, "Another <role> here has the id " + Texts.quote(id) + ": change one of them.");
      }
    } else if (id == null) {
      reading.warn(
          "ibl-required", role.line, "Give this <role> a <rolespec>, or the id of another role.");
    } else if (Roles.definitionOf(role) == null) {
      reading.warn(
          "ibl-dangling-role",
          role.line,
          "No <role> in this item, channel or file has the id " + Texts.quote(id) + ": define it.");
    }
  }

  private void checkAlternatives(Part holder, Shape outer) {
    if (holder.children().isEmpty()) {
      reading.warn(
          "ibl-bad-alternative",
          holder.line,
          "Put a <" + holder.name + "> for each type in this multipart/alternative.");
    }
    for (Part child : holder.children()) {
      if (!child.is(holder.name) || Alternatives.isHolder(child)) {
        reading.warn(
            "ibl-bad-alternative",
            child.line,
            "Make this alternative a <"
                + holder.name
                + "> whose type is not multipart/alternative.");
      }
    }
    Set<String> seen = new HashSet<>();
    for (Part alternative : Alternatives.of(holder)) {
      memory.spend(alternative.weight(), alternative.line);
      String type = lower(alternative.value("type"));
      String language = alternative.lang();
      String key = (type == null ? "text/plain" : type) + ' ' + language;
      if (!seen.add(lower(key))) {
        duplicate(alternative, "Give each alternative another type or xml:lang.");
      }
      check(alternative, outer);
    }
  }

  private void checkButtons(List<Part> buttons) {
    Set<String> labels = new HashSet<>();
    boolean unnamed = false;
    for (Part button : buttons.size() > 1 ? buttons : List.<Part>of()) {
      String label = button.value("label");
      if (label == null) {
        reading.warn("ibl-required", button.line, "Give each of several <submit> buttons a label.");
      } else if (!labels.add(label)) {
        duplicate(button, "Give each <submit> another label.");
      }
      if (button.value("name") == null) {
        if (unnamed) {
          reading.warn("ibl-required", button.line, "Give all <submit> buttons but one a name.");
        }
        unnamed = true;
      }
    }
  }

  private void once(Set<String> seen, String key, Part part, String rel) {
    if (!seen.add(key)) {
      String tag = part.name + (rel.isEmpty() ? "" : " rel=" + Texts.quote(rel));
      reading.warn("ibl-one-only", part.line, "Keep one <" + tag + "> here: the first is used.");
    }
  }

  private void duplicate(Part part, String message) {
    reading.warn("ibl-duplicate", part.line, message);
  }

  private static @Nullable String lower(@Nullable String text) {
    return text == null ? null : text.toLowerCase(Locale.ROOT);
  }
}
