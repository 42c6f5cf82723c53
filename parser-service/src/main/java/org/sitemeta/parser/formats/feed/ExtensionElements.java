package org.sitemeta.parser.formats.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.feed.RankedValue.Rank;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.Dates;
import org.sitemeta.schemas.Place;

/** Reads the elements of other namespaces that RSS and Atom feeds say common things in. */
public final class ExtensionElements {
  public static final String ATOM = "http://www.w3.org/2005/Atom";
  public static final String XHTML = "http://www.w3.org/1999/xhtml";

  private ExtensionElements() {}

  public static void read(XmlElement element, FeedSummary summary) {
    switch (module(element)) {
      case "dc", "dcterms" -> dublinCore(element, summary);
      case "atom" -> atom(element, summary);
      case "itunes" -> itunes(element, summary);
      case "media" -> media(element, summary);
      case "content", "xhtml" -> {
        if (element.name().equals("encoded") || element.name().equals("body")) {
          summary.content(() -> html(element));
        }
      }
      case "georss" -> {
        if (element.name().equals("point")) {
          point(element.text().strip(), summary.draft());
        }
      }
      default -> {}
    }
  }

  /** Returns the text of an element that holds HTML, escaped or not. */
  public static @Nullable String html(XmlElement element) {
    return PlainText.ofHtml(element.hasChildren() ? element.innerXml() : element.text());
  }

  /** Returns the text of an element that should hold plain text, but often holds HTML. */
  public static @Nullable String text(XmlElement element) {
    return element.hasChildren() ? html(element) : PlainText.ofTextOrHtml(element.text());
  }

  /** Where the namespace is missing or misspelled, the customary prefix tells the module. */
  private static String module(XmlElement element) {
    return switch (element.namespace()) {
      case "http://purl.org/dc/elements/1.1/", "http://purl.org/dc/terms/" -> "dc";
      case "http://purl.org/rss/1.0/modules/content/" -> "content";
      case "http://www.itunes.com/dtds/podcast-1.0.dtd" -> "itunes";
      case "http://search.yahoo.com/mrss/" -> "media";
      case "http://www.georss.org/georss" -> "georss";
      case ATOM -> "atom";
      case XHTML -> "xhtml";
      default -> element.prefix();
    };
  }

  private static void dublinCore(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "title" -> summary.title.offer(Rank.EXTENSION, () -> text(element));
      case "description" -> summary.description.offer(Rank.EXTENSION, () -> html(element));
      case "language" ->
          summary.language.offer(Rank.EXTENSION, () -> Texts.normalizeSpace(element.text()));
      case "creator", "author" -> summary.person("author", element.text());
      case "publisher", "contributor" -> summary.person(element.name(), element.text());
      case "subject" -> summary.draft().facet("category", text(element));
      case "issued" -> summary.date(summary.published, Rank.EXTENSION, element);
      case "modified" -> summary.date(summary.updated, Rank.EXTENSION, element);
      case "created" -> summary.date(summary.published, Rank.SUBSTITUTE, element);
      case "date" -> {
        // It is the only date of RSS 1.0, and does not say which it is.
        summary.date(summary.updated, Rank.SUBSTITUTE, element);
        summary.published.offer(Rank.SUBSTITUTE, () -> Dates.parse(element.text()));
      }
      default -> {}
    }
  }

  private static void atom(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "link" -> {
        String rel = Objects.requireNonNullElse(element.value("rel"), "alternate");
        String url =
            summary.link(rel, element.attribute("href"), element, element.attribute("title"));
        summary.subject.offer(Rank.SUBSTITUTE, () -> rel.equals("alternate") ? url : null);
      }
      case "published" -> summary.date(summary.published, Rank.EXTENSION, element);
      case "updated" -> summary.date(summary.updated, Rank.EXTENSION, element);
      default -> {}
    }
  }

  private static void itunes(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "title" -> summary.title.offer(Rank.SUBSTITUTE, () -> text(element));
      case "summary" -> summary.description.offer(Rank.EXTENSION, () -> html(element));
      case "subtitle" -> summary.description.offer(Rank.SUBSTITUTE, () -> html(element));
      case "author" -> summary.person("author", element.text());
      case "category" -> itunesCategory(element, List.of(), summary.draft());
      default -> {}
    }
  }

  private static void itunesCategory(XmlElement category, List<String> above, AdjunctDraft draft) {
    List<String> path = new ArrayList<>(above);
    path.add(Objects.requireNonNullElse(category.attribute("text"), ""));
    if (!category.hasChildren() || path.size() > 2) {
      draft.facet("category", path);
    } else {
      category.children().forEach(inner -> itunesCategory(inner, path, draft));
    }
  }

  private static void media(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "group" -> element.children().forEach(inner -> media(inner, summary));
      case "title" -> summary.title.offer(Rank.SUBSTITUTE, () -> text(element));
      case "description" -> summary.description.offer(Rank.SUBSTITUTE, () -> text(element));
      case "content" -> summary.link("media", element.attribute("url"), element, null);
      default -> {}
    }
  }

  private static void point(String text, AdjunctDraft draft) {
    if (text.matches("-?\\d{1,2}(\\.\\d{1,20})?[\\s,]+-?\\d{1,3}(\\.\\d{1,20})?")) {
      String[] halves = text.split("[\\s,]+", 2);
      double latitude = Double.parseDouble(halves[0]);
      double longitude = Double.parseDouble(halves[1]);
      if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) {
        draft.place(new Place(null, null, null, null, null, latitude, longitude, List.of()));
      }
    }
  }
}
