package org.sitemeta.parser.formats.ibl;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Checks what may be where, and how often. The defaults have run, so they can meet a rule. */
final class StructureValidator {
  private static final Set<String> SINGLE_LINKS = Set.of("self", "full", "home", "respond", "docs");

  private final WorkBudget memory;
  private final ParseContext context;
  private final ValueValidator valueChecks;

  StructureValidator(ValueDecoder values, WorkBudget memory, ParseContext context) {
    this.memory = memory;
    this.context = context;
    valueChecks = new ValueValidator(values, context);
  }

  /** Checks an element and all in it but its channels or items. */
  void check(IblElement part) {
    check(part, ContentModel.LEAF);
  }

  private void check(IblElement part, ContentModel outer) {
    if (MultipartAlternatives.isHolder(part)) {
      checkAlternatives(part, outer);
      return;
    }
    valueChecks.check(part, outer);
    if (ContentModel.hasValue(part) || (part.children().isEmpty() && !part.is("channel"))) {
      return;
    }
    ContentModel shape = ContentModel.of(part);
    Set<String> seen = new HashSet<>();
    List<IblElement> children = part.children();
    for (int i = 0; i < children.size(); i++) {
      IblElement child = children.get(i);
      if (shape.once().contains(child.name)) {
        String language = child.attribute("xml", "lang");
        once(seen, language == null ? child.name : child.name + ' ' + language, child, "");
        check(child, shape);
      } else if (shape.many().contains(child.name)) {
        check(child, shape);
        checkRepeats(seen, child);
      } else if (Vocabulary.isKnown(child.name)) {
        context.warn(
            "ibl-misplaced",
            child.line,
            "Move this <" + child.name + ">: it has no meaning in <" + part.name + ">.");
      }
    }
    if (part.is("channel") && MultipartAlternatives.named(part, "title").isEmpty()) {
      context.warn("ibl-required", part.line, "Give this <channel> a <title>.");
    } else if (part.is("textinput")) {
      checkButtons(MultipartAlternatives.named(part, "submit"));
    }
  }

  private void checkRepeats(Set<String> seen, IblElement part) {
    String rel = lower(part.value("rel"));
    switch (part.name) {
      case "interval" ->
          once(seen, "interval " + RefreshSchedule.relOf(part), part, RefreshSchedule.relOf(part));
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

  private void checkLink(Set<String> seen, IblElement link, @Nullable String rel) {
    if (rel != null && SINGLE_LINKS.contains(rel)) {
      once(seen, "link " + rel, link, rel);
    } else if (("alternative".equals(rel) || "alternate".equals(rel))
        && !MultipartAlternatives.isHolder(link)) {
      String type = lower(link.value("type"));
      if (!seen.add("alternative " + (type == null ? "text/html" : type))) {
        duplicate(link, "Give each alternative <link> another type.");
      }
    }
  }

  private void checkRole(Set<String> seen, IblElement role) {
    String id = role.value("id");
    if (!role.children().isEmpty()) {
      if (id != null && !seen.add("role " + id)) {
        duplicate(
            role, "Another <role> here has the id " + Texts.quote(id) + ": change one of them.");
      }
    } else if (id == null) {
      context.warn(
          "ibl-required", role.line, "Give this <role> a <rolespec>, or the id of another role.");
    } else if (RoleResolver.definitionOf(role) == null) {
      context.warn(
          "ibl-dangling-role",
          role.line,
          "No <role> in this item, channel or file has the id " + Texts.quote(id) + ": define it.");
    }
  }

  private void checkAlternatives(IblElement holder, ContentModel outer) {
    if (holder.children().isEmpty()) {
      context.warn(
          "ibl-bad-alternative",
          holder.line,
          "Put a <" + holder.name + "> for each type in this multipart/alternative.");
    }
    for (IblElement child : holder.children()) {
      if (!child.is(holder.name) || MultipartAlternatives.isHolder(child)) {
        context.warn(
            "ibl-bad-alternative",
            child.line,
            "Make this alternative a <"
                + holder.name
                + "> whose type is not multipart/alternative.");
      }
    }
    Set<String> seen = new HashSet<>();
    for (IblElement alternative : MultipartAlternatives.of(holder)) {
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

  private void checkButtons(List<IblElement> buttons) {
    Set<String> labels = new HashSet<>();
    boolean unnamed = false;
    for (IblElement button : buttons.size() > 1 ? buttons : List.<IblElement>of()) {
      String label = button.value("label");
      if (label == null) {
        context.warn("ibl-required", button.line, "Give each of several <submit> buttons a label.");
      } else if (!labels.add(label)) {
        duplicate(button, "Give each <submit> another label.");
      }
      if (button.value("name") == null) {
        if (unnamed) {
          context.warn("ibl-required", button.line, "Give all <submit> buttons but one a name.");
        }
        unnamed = true;
      }
    }
  }

  private void once(Set<String> seen, String key, IblElement part, String rel) {
    if (!seen.add(key)) {
      String tag = part.name + (rel.isEmpty() ? "" : " rel=" + Texts.quote(rel));
      context.warn("ibl-one-only", part.line, "Keep one <" + tag + "> here: the first is used.");
    }
  }

  private void duplicate(IblElement part, String message) {
    context.warn("ibl-duplicate", part.line, message);
  }

  private static @Nullable String lower(@Nullable String text) {
    return text == null ? null : text.toLowerCase(Locale.ROOT);
  }
}
