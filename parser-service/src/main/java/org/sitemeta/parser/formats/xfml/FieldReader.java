package org.sitemeta.parser.formats.xfml;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Takes values from an element, and reports the rules on how many there may be. */
final class FieldReader {
  private final ParseContext context;

  FieldReader(ParseContext context) {
    this.context = context;
  }

  /** Returns the first child of a name that may occur once. */
  @Nullable XmlElement one(XmlElement holder, String name) {
    XmlElement first = null;
    for (XmlElement child = holder.firstChild(); child != null; child = child.nextSibling()) {
      if (child.is(name)) {
        if (first == null) {
          first = child;
        } else {
          context.warn(
              "xfml-one-only",
              child.line(),
              "Keep one <" + name + "> in this <" + holder.name() + ">: the first is used.");
        }
      }
    }
    return first;
  }

  @Nullable String text(XmlElement holder, String name) {
    XmlElement child = one(holder, name);
    return child == null ? null : Texts.normalizeSpace(child.text());
  }

  /** Returns what one of Core 1.0's attributes refers to, or else the child of 0.1. */
  @Nullable Reference reference(XmlElement holder, String childName, String... attributes) {
    for (String attribute : attributes) {
      String id = holder.value(attribute);
      if (id != null) {
        return new Reference(id, holder.line());
      }
    }
    XmlElement child = one(holder, childName);
    return child == null ? null : reference(child);
  }

  List<Reference> references(XmlElement holder, String name) {

    List<Reference> references = new ArrayList<>(1);
    for (XmlElement child = holder.firstChild(); child != null; child = child.nextSibling()) {
      Reference reference = child.is(name) ? reference(child) : null;
      if (reference != null) {
        references.add(reference);
      }
    }
    return references;
  }

  void missing(XmlElement holder, String what) {
    context.warn("xfml-required", holder.line(), "Give this <" + holder.name() + "> " + what + ".");
  }

  void dropped(XmlElement holder, String what) {
    context.error(
        "xfml-required",
        holder.line(),
        "Give this <" + holder.name() + "> " + what + ": it is left out without one.");
  }

  void checkNoText(XmlElement holder) {
    if (holder.hasOwnText()) {
      context.warnOnce(
          "xfml-stray-text",
          holder.line(),
          "Text between the children of <"
              + holder.name()
              + "> is passed over: write remarks as <!-- … -->.");
    }
  }

  private static @Nullable Reference reference(XmlElement element) {
    String key = Texts.normalizeSpace(element.text());
    return key == null ? null : new Reference(key, element.line());
  }
}
