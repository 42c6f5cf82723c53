package org.sitemeta.parser.formats.rss;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.feed.ExtensionElements;
import org.sitemeta.parser.formats.feed.FeedSummary;
import org.sitemeta.parser.formats.feed.RankedValue.Rank;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;

/** Maps the children of a channel or an item to its summary. */
final class ElementMapping {
  private ElementMapping() {}

  static void readItem(XmlElement item, FeedSummary summary, ParseContext context) {
    read(item, summary);
    summary.id.offer(Rank.EXTENSION, () -> Texts.normalizeSpace(about(item)));
    summary.subject.offer(Rank.SUBSTITUTE, () -> webUrl(about(item)));
    if (summary.title.value() == null && item.child("description") == null) {
      context.warn("missing-element", item.line(), "Give <item> a <title> or a <description>.");
    }
    for (XmlElement enclosure : item.children("enclosure")) {
      if (enclosure.value("url") == null) {
        context.warn("missing-attribute", enclosure.line(), "Give <enclosure> a url.");
      }
    }
  }

  static void read(XmlElement holder, FeedSummary summary) {
    for (XmlElement child = holder.firstChild(); child != null; child = child.nextSibling()) {
      if (child.isOwn()) {
        readOwnElement(child, summary);
      } else {
        ExtensionElements.read(child, summary);
      }
    }
    summary.language.offer(Rank.SUBSTITUTE, holder::lang);
  }

  private static void readOwnElement(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "title" -> summary.title.offer(Rank.OWN, () -> ExtensionElements.text(element));
      case "description", "summary" ->
          summary.description.offer(Rank.OWN, () -> ExtensionElements.html(element));

      case "fullitem" -> summary.content(() -> ExtensionElements.html(element));
      case "language" ->
          summary.language.offer(Rank.OWN, () -> Texts.normalizeSpace(element.text()));
      case "link" ->
          summary.mainLink(
              Rank.OWN, Texts.first(element.text(), element.attribute("href")), element, null);
      case "guid" -> guid(element, summary);
      case "pubDate" -> summary.date(summary.published, Rank.OWN, element, DateForm.RFC_822);
      case "lastBuildDate" -> summary.date(summary.updated, Rank.OWN, element, DateForm.RFC_822);
      case "author", "managingEditor" -> summary.person("author", element.text());
      case "webMaster" -> summary.person("publisher", element.text());
      case "category" -> category(element, summary.draft());
      case "categories" ->
          element.children("category").forEach(each -> category(each, summary.draft()));
      case "tags" ->
          Pattern.compile(",")
              .splitAsStream(element.text())
              .forEach(tag -> summary.draft().facet("category", tag));
      case "comments" -> summary.link("replies", element.text(), element, null);
      case "enclosure" -> summary.link("enclosure", element.attribute("url"), element, null);
      case "source" -> summary.link("via", element.attribute("url"), element, element.text());
      default -> {}
    }
  }

  private static void guid(XmlElement guid, FeedSummary summary) {
    String text = Texts.normalizeSpace(guid.text());
    summary.id.offer(Rank.OWN, () -> text);
    if (!"false".equalsIgnoreCase(guid.value("isPermaLink"))) {
      summary.subject.offer(Rank.EXTENSION, () -> webUrl(text));
    }
  }

  /** A slash parts the levels only in a named taxonomy: "AC/DC" is one category. */
  private static void category(XmlElement category, AdjunctDraft draft) {
    String text = PlainText.ofTextOrHtml(category.ownText());
    if (text != null && category.value("domain") != null && !text.contains("://")) {
      draft.facet("category", List.of(text.split("/", 20)));
    } else {
      draft.facet("category", text);
    }
  }

  private static @Nullable String about(XmlElement item) {
    for (XmlAttribute attribute : item.attributes()) {
      if (attribute.name().equals("about")) {
        return attribute.value();
      }
    }
    return null;
  }

  private static @Nullable String webUrl(@Nullable String text) {
    return text != null && (text.startsWith("http://") || text.startsWith("https://"))
        ? text
        : null;
  }
}
