package org.sitemeta.parser.formats.datarss;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;

/**
 * An Atom entry that holds adjuncts.
 *
 * @param subject the page's URL, or the entry's id if it has none
 * @param others the children that each of its adjuncts repeats as statements
 */
record AtomEntry(
    String subject,
    @Nullable String title,
    @Nullable String summary,
    @Nullable Instant published,
    @Nullable Instant updated,
    List<XmlElement> adjuncts,
    List<XmlElement> others) {

  /** Returns null, with an error, if the entry has no adjunct or names no page. */
  static @Nullable AtomEntry read(XmlElement entry, ParseContext context) {
    List<XmlElement> adjuncts = new ArrayList<>(2);
    List<XmlElement> others = new ArrayList<>(4);
    for (XmlElement child = entry.firstChild(); child != null; child = child.nextSibling()) {
      int before = adjuncts.size();
      collect(child, adjuncts);
      if (adjuncts.size() == before && !child.is("id") && !child.is("updated")) {
        others.add(child);
      }
    }
    if (adjuncts.isEmpty()) {
      context.error(
          "datarss-required",
          entry.line(),
          "Give this <entry> an adjunct: it is left out without one.");
      return null;
    }
    String subject = subject(entry, context);
    if (subject == null) {
      return null;
    }
    return new AtomEntry(
        subject,
        plain(one(entry, "title", context)),
        plain(one(entry, "summary", context)),
        date(one(entry, "published", context), context),
        date(one(entry, "updated", context), context),
        adjuncts,
        others);
  }

  static boolean holdsAdjunct(XmlElement element) {
    List<XmlElement> adjuncts = new ArrayList<>(0);
    collect(element, adjuncts);
    return !adjuncts.isEmpty();
  }

  private static void collect(XmlElement element, List<XmlElement> adjuncts) {
    if (ElementNames.isAdjunct(element)) {
      adjuncts.add(element);
      return;
    }
    for (XmlElement child = element.firstChild(); child != null; child = child.nextSibling()) {
      collect(child, adjuncts);
    }
  }

  private static @Nullable String subject(XmlElement entry, ParseContext context) {
    XmlElement idElement = one(entry, "id", context);
    String id = idElement == null ? null : Texts.normalizeSpace(idElement.text());
    if (id != null && ElementNames.isWebUrl(id)) {
      return id;
    }
    for (XmlElement link : entry.children("link")) {
      String rel = link.value("rel");
      String href = link.value("href");
      if (href != null && (rel == null || rel.equalsIgnoreCase("alternate"))) {
        return Urls.resolve(link.base(context.finalUrl()), href);
      }
    }
    String advice = "Give this <entry> its page's URL as <id>, or as <link rel=\"alternate\">";
    if (id == null) {
      context.error("datarss-no-subject", entry.line(), advice + ": it is left out without one.");
    } else {
      context.warn("datarss-no-subject", entry.line(), advice + ".");
    }
    return id;
  }

  private static @Nullable XmlElement one(XmlElement entry, String name, ParseContext context) {
    XmlElement first = null;
    for (XmlElement child = entry.firstChild(); child != null; child = child.nextSibling()) {
      if (child.is(name)) {
        if (first == null) {
          first = child;
        } else {
          context.warn(
              "datarss-one-only",
              child.line(),
              "Keep one <" + name + "> in this <entry>: the first is used.");
        }
      }
    }
    return first;
  }

  private static @Nullable Instant date(@Nullable XmlElement element, ParseContext context) {
    return element == null ? null : context.date(element.text(), element.line());
  }

  /** Reads a text construct: RFC 4287, section 3.1. */
  private static @Nullable String plain(@Nullable XmlElement element) {
    if (element == null) {
      return null;
    }
    if (element.hasChildren()) {
      return PlainText.ofHtml(element.innerXml());
    }
    return "html".equals(element.value("type"))
        ? PlainText.ofHtml(element.text())
        : Texts.normalizeSpace(element.text());
  }
}
