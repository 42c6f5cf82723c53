package org.sitemeta.parser.formats.datarss;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;

/** Finds the adjuncts of a document, holding one entry or one bare adjunct at a time. */
final class FeedReader {
  private static final int MOST_ENTRIES = 50_000;
  private static final int MOST_BYTES = 50 << 20;

  private final XmlReader xml;
  private final ParseContext reading;
  private final AdjunctMapping mapping;

  /** The adjuncts that take the feed's time, which may come after them. */
  private final List<AdjunctDraft> undated = new ArrayList<>();

  FeedReader(XmlReader xml, ParseContext reading) {
    this.xml = xml;
    this.reading = reading;
    mapping = new AdjunctMapping(reading, undated::add);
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
    if (Tags.isAdjunct(element)) {
      mapping.addBare(xml.complete(element));
      return;
    }
    for (XmlElement child = xml.next(element); child != null; child = xml.next(element)) {
      bare(child);
    }
  }

  private void feed(XmlElement feed) {
    if (!feed.namespace().equals(Tags.ATOM)) {
      reading.warn("datarss-namespace", feed.line(), "Give <feed> xmlns=\"" + Tags.ATOM + "\".");
    }
    Instant updated = null;
    int entries = 0;
    for (XmlElement child = xml.next(feed); child != null; child = xml.next(feed)) {
      xml.complete(child);
      if (child.is("entry")) {
        entries++;
        entry(child);
      } else if (child.is("updated") && updated == null) {
        updated = reading.date(child.text(), child.line());
      } else if (child.is("link") && entries == 0 && "self".equals(child.value("rel"))) {
        reading.useDeclaredUrl(child.value("href"));
      } else if (Entry.holdsAdjunct(child)) {
        reading.error(
            "datarss-misplaced", child.line(), "Move this adjunct into the <entry> of its page.");
      }
    }
    for (AdjunctDraft draft : undated) {
      draft.inheritedUpdatedAt(updated);
    }
    if (updated == null && !undated.isEmpty()) {
      reading.warn(
          "datarss-required", feed.line(), "Give the <feed> an <updated>, or give each entry one.");
    }
    if (entries > MOST_ENTRIES || reading.bytes().length > MOST_BYTES) {
      reading.warn(
          "datarss-feed-size",
          feed.line(),
          "Keep a feed within 50,000 entries and 50 MB: split it, and list the parts in OPML.");
    }
  }

  private void entry(XmlElement element) {
    Entry entry = Entry.read(element, reading);
    if (entry != null) {
      mapping.add(entry);
    }
  }
}
