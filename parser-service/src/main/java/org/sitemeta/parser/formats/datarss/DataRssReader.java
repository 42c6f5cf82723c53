package org.sitemeta.parser.formats.datarss;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;

/** Finds the adjuncts of a document, holding one entry or one bare adjunct at a time. */
final class DataRssReader {
  private static final int MAX_ENTRIES = 50_000;
  private static final int MAX_BYTES = 50 << 20;

  private final XmlReader xml;
  private final ParseContext context;
  private final AdjunctMapping mapping;

  /** The adjuncts that take the feed's time, which may come after them. */
  private final List<AdjunctDraft> undated = new ArrayList<>();

  DataRssReader(XmlReader xml, ParseContext context) {
    this.xml = xml;
    this.context = context;
    mapping = new AdjunctMapping(context, undated::add);
  }

  void read() {
    XmlElement root = xml.root();
    switch (root.name()) {
      case "feed" -> feed(root);
      case "entry" -> entry(xml.complete(root));
      default -> bare(root);
    }
  }

  private void bare(XmlElement element) {
    if (ElementNames.isAdjunct(element)) {
      mapping.addBare(xml.complete(element));
      return;
    }
    for (XmlElement child = xml.next(element); child != null; child = xml.next(element)) {
      bare(child);
    }
  }

  private void feed(XmlElement feed) {
    if (!feed.namespace().equals(ElementNames.ATOM)) {
      context.warn(
          "datarss-namespace", feed.line(), "Give <feed> xmlns=\"" + ElementNames.ATOM + "\".");
    }
    Instant updated = null;
    int entries = 0;
    for (XmlElement child = xml.next(feed); child != null; child = xml.next(feed)) {
      xml.complete(child);
      if (child.is("entry")) {
        entries++;
        entry(child);
      } else if (child.is("updated") && updated == null) {
        updated = context.date(child.text(), child.line());
      } else if (child.is("link") && entries == 0 && "self".equals(child.value("rel"))) {
        context.useDeclaredUrl(child.value("href"));
      } else if (AtomEntry.holdsAdjunct(child)) {
        context.error(
            "datarss-misplaced", child.line(), "Move this adjunct into the <entry> of its page.");
      }
    }
    for (AdjunctDraft draft : undated) {
      draft.inheritedUpdatedAt(updated);
    }
    if (updated == null && !undated.isEmpty()) {
      context.warn(
          "datarss-required", feed.line(), "Give the <feed> an <updated>, or give each entry one.");
    }
    if (entries > MAX_ENTRIES || context.bytes().length > MAX_BYTES) {
      context.warn(
          "datarss-feed-size",
          feed.line(),
          "Keep a feed within 50,000 entries and 50 MB: split it, and list the parts in OPML.");
    }
  }

  private void entry(XmlElement element) {
    AtomEntry entry = AtomEntry.read(element, context);
    if (entry != null) {
      mapping.add(entry);
    }
  }
}
