package org.sitemeta.parser.formats.atom;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.formats.feed.ExtensionElements;
import org.sitemeta.parser.formats.feed.FeedSummary;
import org.sitemeta.parser.formats.feed.RankedValue.Rank;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Streams one Atom document. */
final class AtomReader {
  private static final String VERSION_0_3 = "http://purl.org/atom/ns#";
  static final KnownNames NAMES =
      new KnownNames(
          Set.of(ExtensionElements.ATOM, VERSION_0_3),
          """
          feed entry id title subtitle summary content link href rel type hreflang length author
          contributor name email uri category term scheme label updated published rights generator
          icon logo source src tagline modified issued created mode
          """);
  private static final Set<String> PROSE =
      Set.of("title", "subtitle", "tagline", "summary", "content", "rights");

  private final XmlReader xml;
  private final ParseContext context;
  private final XmlStatements statements =
      new XmlStatements(
          NAMES,
          ExtensionElements.ATOM,
          element -> element.isOwn() && PROSE.contains(element.name()));
  private final List<XmlElement> feedAuthors = new ArrayList<>();

  AtomReader(XmlReader xml, ParseContext context) {
    this.xml = xml;
    this.context = context;
  }

  void read() {
    XmlElement root = xml.root();
    if (!root.namespace().equals(ExtensionElements.ATOM) && !root.namespace().equals(VERSION_0_3)) {
      context.warn("wrong-namespace", root.line(), "Use xmlns=\"" + ExtensionElements.ATOM + "\".");
    }
    if (root.is("entry")) {
      readEntry(xml.complete(root), null);
      return;
    }
    AdjunctDraft channel = FeedSummary.channel("atom", root.line());
    for (XmlElement child = xml.next(root); child != null; child = xml.next(root)) {
      if (child.is("entry")) {
        readEntry(xml.complete(child), channel);
        continue;
      }
      xml.gather(root, child);
      if (child.is("author") && feedAuthors.size() < 100) {
        feedAuthors.add(child);
      } else if (child.is("link") && Set.of("alternate", "self").contains(rel(child))) {
        context.useDeclaredUrl(child.attribute("href"));
      }
    }
    addStatements(root, summarize(root, channel).fillDraft());
    context.add(channel);
  }

  private void readEntry(XmlElement entry, @Nullable AdjunctDraft channel) {
    if (!entry.hasChildren()) {
      context.error("empty-item", entry.line(), "Give <entry> an id and a title, or remove it.");
      return;
    }
    if (context.input().fetch().identifyByLinks()) {
      // Kept as a statement, an ID that is new at each fetch would be a change at each fetch.
      entry.removeChildren("id");
    }
    FeedSummary summary = summarize(entry, new AdjunctDraft("atom", "item", entry.line()));
    if (entry.child("author") == null) {
      // RFC 4287 section 4.2.1.
      XmlElement source = entry.child("source");
      List<XmlElement> original = source == null ? List.of() : source.children("author");
      (original.isEmpty() ? feedAuthors : original).forEach(author -> person(author, summary));
    }
    AdjunctDraft draft = summary.fillItemDraft(channel);
    addStatements(entry, draft);
    context.add(draft);
  }

  private FeedSummary summarize(XmlElement holder, AdjunctDraft draft) {
    FeedSummary summary = new FeedSummary(draft, context);
    for (XmlElement child = holder.firstChild(); child != null; child = child.nextSibling()) {
      if (child.isOwn()) {
        readOwnElement(child, summary);
      } else {
        ExtensionElements.read(child, summary);
      }
    }
    XmlElement title = holder.child("title");
    summary.language.offer(Rank.SUBSTITUTE, (title == null ? holder : title)::lang);
    boolean old = holder.namespace().equals(VERSION_0_3);
    for (String name : old ? List.of("title", "modified") : List.of("id", "title", "updated")) {
      boolean removed =
          name.equals("id") && holder.is("entry") && context.input().fetch().identifyByLinks();
      if (holder.child(name) == null && !removed) {
        context.warn(
            "missing-element", holder.line(), "Add <" + name + "> to <" + holder.name() + ">.");
      }
    }
    return summary;
  }

  private void readOwnElement(XmlElement element, FeedSummary summary) {
    switch (element.name()) {
      case "title" -> summary.title.offer(Rank.OWN, () -> TextConstructs.text(element));
      case "subtitle", "tagline", "summary" ->
          summary.description.offer(Rank.OWN, () -> TextConstructs.text(element));
      case "content" -> {
        summary.content(() -> TextConstructs.text(element));
        summary.link("content", element.attribute("src"), element, null);
      }
      case "id" -> {
        String id = Texts.normalizeSpace(element.text());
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

  private void link(XmlElement link, FeedSummary summary) {
    String href = link.attribute("href");
    String type = link.value("type");
    if (href == null) {
      context.warn("missing-attribute", link.line(), "Give <link> an href.");
      href = link.text();
    }
    if (rel(link).equals("alternate")) {
      boolean page = type == null || type.toLowerCase(Locale.ROOT).contains("html");
      summary.mainLink(page ? Rank.OWN : Rank.EXTENSION, href, link, link.attribute("title"));
    } else {
      summary.link(rel(link), href, link, link.attribute("title"));
    }
  }

  private static String rel(XmlElement link) {
    String rel = Objects.requireNonNullElse(link.value("rel"), "alternate");
    return Urls.hasScheme(rel)
        ? rel.replace("http://www.iana.org/assignments/relation/", "")
        : rel.toLowerCase(Locale.ROOT);
  }

  private void person(XmlElement person, FeedSummary summary) {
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
            uri == null ? null : Urls.resolve(person.base(context.finalUrl()), uri));
  }

  private void category(XmlElement category, AdjunctDraft draft) {
    if (category.value("term") == null) {
      context.warn("missing-attribute", category.line(), "Give <category> a term.");
    }
    draft.facet(
        "category",
        Texts.first(category.attribute("term"), category.attribute("label"), category.text()));
  }

  private void addStatements(XmlElement holder, AdjunctDraft draft) {
    statements.addContent(draft, draft.node(), holder);
  }
}
