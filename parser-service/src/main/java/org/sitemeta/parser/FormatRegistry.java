package org.sitemeta.parser;

import java.util.List;
import org.sitemeta.parser.formats.atom.AtomFormat;
import org.sitemeta.parser.formats.datarss.DataRssFormat;
import org.sitemeta.parser.formats.ibl.IblFormat;
import org.sitemeta.parser.formats.jsonfeed.JsonFeedFormat;
import org.sitemeta.parser.formats.opml.OpmlFormat;
import org.sitemeta.parser.formats.rss.RssFormat;
import org.sitemeta.parser.formats.siteidx.SiteIdxFormat;
import org.sitemeta.parser.formats.sitemap.SitemapFormat;
import org.sitemeta.parser.formats.smbmeta.SmbMetaFormat;
import org.sitemeta.parser.formats.xfml.XfmlFormat;
import org.sitemeta.parser.html.HtmlFormat;
import org.sitemeta.parser.record.Format;

/** The one list of formats. The first that recognizes a document, and is on, reads it. */
final class FormatRegistry {
  static final List<Format> FORMATS =
      List.of(
          new SmbMetaFormat(),
          new XfmlFormat(),
          // DataRSS comes before Atom, of which it is a kind.
          new DataRssFormat(),
          new OpmlFormat(),
          new IblFormat(),
          new RssFormat(),
          new AtomFormat(),
          new JsonFeedFormat(),
          new SitemapFormat(),
          new HtmlFormat(),
          // Plain text is the hardest to recognize.
          new SiteIdxFormat());

  private FormatRegistry() {}
}
