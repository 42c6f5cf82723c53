package org.sitemeta.parser.formats.opml;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.LinkType;
import org.sitemeta.parser.record.ParseContext;

/** Follows the outlines that name a feed or another list, at any depth. */
final class Outlines {
  static final KnownNames NAMES =
      new KnownNames(Set.of(), "opml version head body outline type text title xmlUrl htmlUrl url");

  private static final Set<String> FEED_TYPES = Set.of("rss", "atom", "datarss");

  private final XmlReader xml;
  private final ParseContext reading;
  private int listed;

  Outlines(XmlReader xml, ParseContext reading) {
    this.xml = xml;
    this.reading = reading;
  }

  void followAll() {
    followChildren(xml.root());
    if (listed == 0) {
      reading.warn(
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
        reading.error("opml-bad-url", outline.line(), "Give this <outline> its feed's xmlUrl.");
      }
      return;
    }
    LinkType lead =
        feed != null || FEED_TYPES.contains(type) ? LinkType.FEED : leadOf(type, address);
    if (lead == null) {
      return;
    }
    listed++;
    WebUrl url = WebUrl.find(reading.resolve(address));
    if (url == null) {
      reading.error(
          "opml-bad-url",
          outline.line(),
          "Write the feed's address as an http or https URL, not " + Texts.quote(address) + ".");
    } else if (!isAnotherSites(url, outline.value("htmlUrl"))) {
      reading.discover(lead, url.toString());
    }
  }

  private static @Nullable LinkType leadOf(String type, String address) {
    return type.equals("include") ? LinkType.OPML : LinkType.of(type, address);
  }

  /** A blogroll names other sites and their feeds, which must not speak under this domain. */
  private boolean isAnotherSites(WebUrl feed, @Nullable String home) {
    WebUrl site = home == null ? null : WebUrl.find(home);
    if (site == null) {
      return false;
    }
    String domain = reading.domain();
    return !domain.equals(Domains.find(site.host())) && !domain.equals(Domains.find(feed.host()));
  }
}
