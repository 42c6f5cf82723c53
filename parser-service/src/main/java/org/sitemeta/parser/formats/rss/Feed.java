package org.sitemeta.parser.formats.rss;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.feed.Extensions;
import org.sitemeta.parser.formats.feed.Summary;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** Streams one RSS document. Items stand in the channel or, in the RDF versions, beside it. */
final class Feed {
  private static final String VERSION_1 = "http://purl.org/rss/1.0/";
  static final KnownNames NAMES =
      new KnownNames(
          Set.of(VERSION_1, "http://my.netscape.com/rdf/simple/0.9/"),
          """
          rss version channel item items title link description language copyright managingEditor
          webMaster pubDate lastBuildDate category domain generator docs cloud ttl image url rating
          textInput textinput skipHours hour skipDays day author comments enclosure length type guid
          isPermaLink source
          """);
  private static final List<String> REQUIRED = List.of("title", "link", "description");

  private final XmlReader xml;
  private final ParseContext reading;
  private final XmlStatements statements;
  private final AdjunctDraft channelDraft;
  private @Nullable XmlElement channel;

  Feed(XmlReader xml, ParseContext reading) {
    this.xml = xml;
    this.reading = reading;
    boolean rdf = !xml.root().is("rss");
    statements = new XmlStatements(NAMES, rdf ? VERSION_1 : "urn:sitemeta:rss:", Feed::isProse);
    channelDraft = Summary.channel("rss", xml.root().line());
  }

  void read() {
    XmlElement root = xml.root();
    if (root.is("rss") && root.value("version") == null) {
      reading.warn("missing-attribute", root.line(), "Give <rss> version=\"2.0\".");
    }
    boolean anyItem = false;
    for (XmlElement child = xml.next(root); child != null; child = xml.next(root)) {
      if (isNamed(child, "channel")) {
        readChannel(child);
      } else if (isNamed(child, "item")) {
        anyItem = true;
        readItem(child);
      } else {
        xml.gather(root, child);
      }
    }
    if (channel == null) {
      if (!anyItem) {
        throw StopParsing.invalid("missing-channel", root.line(), "Give the feed a <channel>.");
      }
      reading.warn("missing-channel", root.line(), "Give the feed a <channel>.");
    }
    finishChannel(channel == null ? root : channel);
  }

  /** An RDF feed's default namespace may be a misspelling of the right one. */
  private boolean isNamed(XmlElement element, String name) {
    if (!element.isOwn() && element.prefix().isEmpty() && element.name().equals(name)) {
      xml.adopt(element);
      reading.warnOnce("wrong-namespace", element.line(), "Use xmlns=\"" + VERSION_1 + "\".");
    }
    return element.is(name);
  }

  private void readChannel(XmlElement start) {
    if (channel == null) {
      channel = start;
    } else {
      reading.warn("repeated-element", start.line(), "Keep one <channel>: they are read as one.");
    }
    XmlElement head = channel;
    for (XmlElement child = xml.next(start); child != null; child = xml.next(start)) {
      if (child.is("item")) {
        readItem(child);
      } else if (child.is("items")) {
        // In RSS 1.0 it only repeats which items there are. Some feeds put the items there.
        for (XmlElement inner = xml.next(child); inner != null; inner = xml.next(child)) {
          if (inner.is("item")) {
            readItem(inner);
          }
        }
      } else {
        xml.gather(head, child);
        if (child.is("link")) {
          reading.useDeclaredUrl(child.text());
        }
      }
    }
  }

  private void readItem(XmlElement start) {
    XmlElement item = xml.complete(start);
    if (!item.hasChildren() && item.attributes().length == 0) {
      reading.error(
          "empty-item", item.line(), "Give <item> a title or a description, or remove it.");
      return;
    }
    Summary summary = new Summary(new AdjunctDraft("rss", "item", item.line()), reading);
    Elements.readItem(item, summary, reading);
    AdjunctDraft draft = summary.settleIn(channelDraft);
    state(item, draft);
    reading.add(draft);
  }

  private void finishChannel(XmlElement head) {
    for (String name : REQUIRED) {
      if (head.child(name) == null) {
        reading.warn("missing-element", head.line(), "Give <channel> a <" + name + ">.");
      }
    }
    Summary summary = new Summary(channelDraft, reading);
    Elements.read(head, summary);
    Schedule.read(head, reading);
    state(head, summary.settle());
    if (!head.equals(xml.root())) {
      state(xml.root(), channelDraft);
    }
    reading.add(channelDraft);
  }

  private void state(XmlElement holder, AdjunctDraft draft) {
    statements.addContent(draft, draft.node(), holder);
  }

  private static boolean isProse(XmlElement element) {
    return element.is("description")
        || element.is("title")
        || element.name().equals("encoded")
        || element.namespace().equals(Extensions.XHTML);
  }
}
