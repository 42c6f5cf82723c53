package org.sitemeta.parser.formats.sitemap;

import java.util.List;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.schemas.SourceLink;

/** The protocol of sitemaps.org. A sitemap is read if it is submitted, or searched for branches. */
public final class SitemapFormat implements XmlFormat {
  private static final String ROBOTS = "/robots.txt";
  private static final int MAX_BYTES = 50 << 20;

  @Override
  public String name() {
    return "sitemap";
  }

  @Override
  public List<SourceLink> wellKnownLinks(String origin, Options options) {
    return options.findsLocations()
        ? List.of(
            new SourceLink(origin + ROBOTS, Roles.LOCATION_SITEMAP, false),
            new SourceLink(origin + "/sitemap.xml", Roles.LOCATION_SITEMAP, false))
        : List.of();
  }

  @Override
  public boolean recognizes(DocumentStart start) {
    return isXml(start) || TextSitemapReader.recognizes(start);
  }

  /** A link from a page or a feed must not start the harvest of a whole site. */
  @Override
  public boolean recognizes(DocumentStart start, ParseInput input) {
    return switch (input.role()) {
      case Roles.LOCATION_SITEMAP -> isRobots(input) ? !start.isHtml() : recognizes(start);
      case Roles.DOCUMENT, Roles.SITEMAP, Roles.LISTED, ParseInput.FILE -> recognizes(start);
      default -> false;
    };
  }

  @Override
  public KnownNames names() {
    return XmlSitemapReader.NAMES;
  }

  @Override
  public void read(ParseContext context) {
    if (isXml(context.start())) {
      XmlFormat.super.read(context);
    } else if (isRobots(context.input())) {
      TextSitemapReader.readRobots(context);
    } else {
      TextSitemapReader.read(context);
    }
    if (context.bytes().length > MAX_BYTES) {
      context.warn("sitemap-too-large", 0, "A sitemap may have 50 MB without gzip: split it.");
    }
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    XmlSitemapReader.read(xml, context);
  }

  private static boolean isXml(DocumentStart start) {
    return start.root().equals("urlset") || start.root().equals("sitemapindex");
  }

  private static boolean isRobots(ParseInput input) {
    return input.role().equals(Roles.LOCATION_SITEMAP)
        && input.url() != null
        && input.url().endsWith(ROBOTS);
  }
}
