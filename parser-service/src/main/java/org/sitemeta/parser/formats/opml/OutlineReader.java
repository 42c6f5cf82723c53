package org.sitemeta.parser.formats.opml;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.LinkType;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Follows the outlines that name a feed or another list, at any depth. */
final class OutlineReader {
  static final KnownNames NAMES =
      new KnownNames(Set.of(), "opml version head body outline type text title xmlUrl htmlUrl url");

  private static final Set<String> FEED_TYPES = Set.of("rss", "atom", "datarss");

  private final XmlReader xml;
  private final ParseContext context;
  private int listed;

  OutlineReader(XmlReader xml, ParseContext context) {
    this.xml = xml;
    this.context = context;
  }

  void followAll() {
    followChildren(xml.root());
    if (listed == 0) {
      context.warn(
          "opml-no-feeds",
          xml.root().line(),
          "List each feed as <outline xmlUrl=\"…\"/> in <body>.");
    }
  }

  private void followChildren(XmlElement parent) {
    for (XmlElement child = xml.next(parent); child != null; child = xml.next(parent)) {
      if (child.is("outline")) {
        follow(child);
      }
      followChildren(child);
    }
  }

  private void follow(XmlElement outline) {
    String written = outline.value("type");
    String type = written == null ? "" : written.toLowerCase(Locale.ROOT);
    String feed = outline.value("xmlUrl");
    String address = feed != null ? feed : outline.value("url");
    if (address == null) {
      if (FEED_TYPES.contains(type)) {
        context.error("opml-bad-url", outline.line(), "Give this <outline> its feed's xmlUrl.");
      }
      return;
    }
    LinkType linkType =
        feed != null || FEED_TYPES.contains(type) ? LinkType.FEED : linkTypeOf(type, address);
    if (linkType == null) {
      return;
    }
    listed++;
    WebUrl url = WebUrl.find(context.resolve(address));
    if (url == null) {
      context.error(
          "opml-bad-url",
          outline.line(),
          "Write the feed's address as an http or https URL, not " + Texts.quote(address) + ".");
    } else if (!isAnotherSites(url, outline.value("htmlUrl"))) {
      context.discover(linkType, url.toString());
    }
  }

  private @Nullable LinkType linkTypeOf(String type, String address) {
    return type.equals("include")
        ? LinkType.readBy("datarss")
        : context.linkTypes().of(type, address);
  }

  /** A blogroll names other sites and their feeds, which must not speak under this domain. */
  private boolean isAnotherSites(WebUrl feed, @Nullable String home) {
    WebUrl site = home == null ? null : WebUrl.find(home);
    if (site == null) {
      return false;
    }
    String domain = context.domain();
    return !domain.equals(Domains.find(site.host())) && !domain.equals(Domains.find(feed.host()));
  }
}
