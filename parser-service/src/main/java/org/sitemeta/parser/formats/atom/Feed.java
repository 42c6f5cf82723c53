package org.sitemeta.parser.formats.atom;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.formats.feed.Choice.Rank;
import org.sitemeta.parser.formats.feed.Extensions;
import org.sitemeta.parser.formats.feed.Summary;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.xml.Element;
import org.sitemeta.parser.input.xml.Names;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.Draft;
import org.sitemeta.parser.record.Reading;

/** Streams one Atom document. */
final class Feed {
  private static final String VERSION_0_3 = "http://purl.org/atom/ns#";
  static final Names NAMES =
      new Names(
          Set.of(Extensions.ATOM, VERSION_0_3),
          """
          feed entry id title subtitle summary content link href rel type hreflang length author
          contributor name email uri category term scheme label updated published rights generator
          icon logo source src tagline modified issued created mode
          """);
  private static final Set<String> PROSE =
      Set.of("title", "subtitle", "tagline", "summary", "content", "rights");

  private final XmlReader xml;
  private final Reading reading;
  private final XmlStatements statements =
      new XmlStatements(
          NAMES, Extensions.ATOM, element -> element.isOwn() && PROSE.contains(element.name()));
  private final List<Element> feedAuthors = new ArrayList<>();

  Feed(XmlReader xml, Reading reading) {
    this.xml = xml;
    this.reading = reading;
  }

  void read() {
    Element root = xml.root();
    if (!root.namespace().equals(Extensions.ATOM) && !root.namespace().equals(VERSION_0_3)) {
      reading.warn("wrong-namespace", root.line(), "Use xmlns=\"" + Extensions.ATOM + "\".");
    }
    if (root.is("entry")) {
      readEntry(xml.complete(root), null);
      return;
    }
    Draft channel = Summary.channel("atom", root.line());
    for (Element child = xml.next(root); child != null; child = xml.next(root)) {
      if (child.is("entry")) {
        readEntry(xml.complete(child), channel);
        continue;
      }
      xml.gather(root, child);
      if (child.is("author") && feedAuthors.size() < 100) {
        feedAuthors.add(child);
      } else if (child.is("link") && Set.of("alternate", "self").contains(rel(child))) {
        reading.namesItself(child.attribute("href"));
      }
    }
    state(root, summarize(root, channel).settle());
    reading.add(channel);
  }

  private void readEntry(Element entry, @Nullable Draft channel) {
    if (!entry.hasChildren()) {
      reading.error("empty-item", entry.line(), "Give <entry> an id and a title, or remove it.");
      return;
    }
    Summary summary = summarize(entry, new Draft("atom", "item", entry.line()));
    if (entry.child("author") == null) {
      // RFC 4287 section 4.2.1.
      Element source = entry.child("source");
      List<Element> original = source == null ? List.of() : source.children("author");
      (original.isEmpty() ? feedAuthors : original).forEach(author -> person(author, summary));
    }
    Draft draft = summary.settleIn(channel);
    state(entry, draft);
    reading.add(draft);
  }

  private Summary summarize(Element holder, Draft draft) {
    Summary summary = new Summary(draft, reading);
    for (Element child = holder.firstChild(); child != null; child = child.nextSibling()) {
      if (child.isOwn()) {
        own(child, summary);
      } else {
        Extensions.read(child, summary);
      }
    }
    Element title = holder.child("title");
    summary.language.offer(Rank.SUBSTITUTE, (title == null ? holder : title)::lang);
    boolean old = holder.namespace().equals(VERSION_0_3);
    for (String name : old ? List.of("title", "modified") : List.of("id", "title", "updated")) {
      if (holder.child(name) == null) {
        reading.warn(
            "missing-element", holder.line(), "Add <" + name + "> to <" + holder.name() + ">.");
      }
    }
    return summary;
  }

  private void own(Element element, Summary summary) {
    switch (element.name()) {
      case "title" -> summary.title.offer(Rank.OWN, () -> Prose.text(element));
      case "subtitle", "tagline", "summary" ->
          summary.description.offer(Rank.OWN, () -> Prose.text(element));
      case "content" -> {
        summary.content(() -> Prose.text(element));
        summary.link("content", element.attribute("src"), element, null);
      }
      case "id" -> {
        String id = Texts.fold(element.text());
        summary.id.offer(Rank.OWN, () -> id);
        summary.subject.offer(
            Rank.SUBSTITUTE, () -> id != null && WebUrl.find(id) != null ? id : null);
      }
      case "link" -> link(element, summary);
      case "author", "contributor" -> person(element, summary);
      case "category" -> category(element, summary.draft());
      case "published", "issued" -> summary.date(summary.published, Rank.OWN, element);
      case "created" -> summary.date(summary.published, Rank.SUBSTITUTE, element);
      case "updated", "modified" -> summary.date(summary.updated, Rank.OWN, element);
      default -> {}
    }
  }

  private void link(Element link, Summary summary) {
    String href = link.attribute("href");
    String type = link.value("type");
    if (href == null) {
      reading.warn("missing-attribute", link.line(), "Give <link> an href.");
      href = link.text();
    }
    if (rel(link).equals("alternate")) {
      boolean page = type == null || type.toLowerCase(Locale.ROOT).contains("html");
      summary.mainLink(page ? Rank.OWN : Rank.EXTENSION, href, link, link.attribute("title"));
    } else {
      summary.link(rel(link), href, link, link.attribute("title"));
    }
  }

  private static String rel(Element link) {
    String rel = Objects.requireNonNullElse(link.value("rel"), "alternate");
    return Urls.hasScheme(rel)
        ? rel.replace("http://www.iana.org/assignments/relation/", "")
        : rel.toLowerCase(Locale.ROOT);
  }

  private void person(Element person, Summary summary) {
    if (!person.hasChildren()) {
      summary.person(person.name(), person.text());
      return;
    }
    String uri =
        Texts.first(person.childText("uri"), person.childText("url"), person.childText("homepage"));
    summary
        .draft()
        .contact(
            person.name(),
            person.childText("name"),
            person.childText("email"),
            null,
            uri == null ? null : Urls.resolve(person.base(reading.finalUrl()), uri));
  }

  private void category(Element category, Draft draft) {
    if (category.value("term") == null) {
      reading.warn("missing-attribute", category.line(), "Give <category> a term.");
    }
    draft.facet(
        "category",
        Texts.first(category.attribute("term"), category.attribute("label"), category.text()));
  }

  private void state(Element holder, Draft draft) {
    statements.addContent(draft, draft.node(), holder);
  }
}
