package org.sitemeta.parser.formats.rss;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.feed.ExtensionElements;
import org.sitemeta.parser.formats.feed.FeedSummary;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** Streams one RSS document. Items stand in the channel or, in the RDF versions, beside it. */
final class RssReader {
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
  private final ParseContext context;
  private final XmlStatements statements;
  private final AdjunctDraft channelDraft;
  private @Nullable XmlElement channel;

  RssReader(XmlReader xml, ParseContext context) {
    this.xml = xml;
    this.context = context;
    boolean rdf = !xml.root().is("rss");
    statements =
        new XmlStatements(NAMES, rdf ? VERSION_1 : "urn:sitemeta:rss:", RssReader::isProse);
    channelDraft = FeedSummary.channel("rss", xml.root().line());
  }

  void read() {
    XmlElement root = xml.root();
    if (root.is("rss") && root.value("version") == null) {
      context.warn("missing-attribute", root.line(), "Give <rss> version=\"2.0\".");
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
      context.warn("missing-channel", root.line(), "Give the feed a <channel>.");
    }
    finishChannel(channel == null ? root : channel);
  }

  /** An RDF feed's default namespace may be a misspelling of the right one. */
  private boolean isNamed(XmlElement element, String name) {
    if (!element.isOwn() && element.prefix().isEmpty() && element.name().equals(name)) {
      xml.adopt(element);
      context.warnOnce("wrong-namespace", element.line(), "Use xmlns=\"" + VERSION_1 + "\".");
    }
    return element.is(name);
  }

  private void readChannel(XmlElement start) {
    if (channel == null) {
      channel = start;
    } else {
      context.warn("repeated-element", start.line(), "Keep one <channel>: they are read as one.");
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
          context.useDeclaredUrl(child.text());
        }
      }
    }
  }

  private void readItem(XmlElement start) {
    XmlElement item = xml.complete(start);
    if (!item.hasChildren() && item.attributes().length == 0) {
      context.error(
          "empty-item", item.line(), "Give <item> a title or a description, or remove it.");
      return;
    }
    if (context.input().fetch().identifyByLinks()) {
      // Kept as a statement, an ID that is new at each fetch would be a change at each fetch.
      item.removeChildren("guid");
    }
    FeedSummary summary = new FeedSummary(new AdjunctDraft("rss", "item", item.line()), context);
    ElementMapping.readItem(item, summary, context);
    AdjunctDraft draft = summary.fillItemDraft(channelDraft);
    addStatements(item, draft);
    context.add(draft);
  }

  private void finishChannel(XmlElement head) {
    for (String name : REQUIRED) {
      if (head.child(name) == null) {
        context.warn("missing-element", head.line(), "Give <channel> a <" + name + ">.");
      }
    }
    FeedSummary summary = new FeedSummary(channelDraft, context);
    ElementMapping.read(head, summary);
    RefreshSchedule.read(head, context);
    addStatements(head, summary.fillDraft());
    if (!head.equals(xml.root())) {
      addStatements(xml.root(), channelDraft);
    }
    context.add(channelDraft);
  }

  private void addStatements(XmlElement holder, AdjunctDraft draft) {
    statements.addContent(draft, draft.node(), holder);
  }

  private static boolean isProse(XmlElement element) {
    return element.is("description")
        || element.is("title")
        || element.name().equals("encoded")
        || element.namespace().equals(ExtensionElements.XHTML);
  }
}
