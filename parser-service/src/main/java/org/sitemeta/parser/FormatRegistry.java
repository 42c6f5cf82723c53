package org.sitemeta.parser;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.parser.formats.atom.AtomFormat;
import org.sitemeta.parser.formats.datarss.DataRssFormat;
import org.sitemeta.parser.formats.ibl.IblFormat;
import org.sitemeta.parser.formats.jsonfeed.JsonFeedFormat;
import org.sitemeta.parser.formats.opml.OpmlFormat;
import org.sitemeta.parser.formats.rss.RssFormat;
import org.sitemeta.parser.formats.siteidx.SiteIdxFormat;
import org.sitemeta.parser.formats.smbmeta.SmbMetaFormat;
import org.sitemeta.parser.formats.xfml.XfmlFormat;
import org.sitemeta.parser.html.HtmlFormat;
import org.sitemeta.parser.record.Format;

/** The one list of formats. The first that recognizes a document, and is on, reads it. */
final class FormatRegistry {
  static final List<Format> FORMATS = formats();

  private FormatRegistry() {}

  private static List<Format> formats() {
    List<Format> formats = new ArrayList<>();
    formats.add(new SmbMetaFormat());

    // The other founding XML formats. DataRSS comes before Atom, of which it is a kind.
    formats.add(new XfmlFormat());
    formats.add(new DataRssFormat());
    formats.add(new OpmlFormat());
    formats.add(new IblFormat());

    // Feeds.
    formats.add(new RssFormat());
    formats.add(new AtomFormat());
    formats.add(new JsonFeedFormat());

    // Pages.
    formats.add(new HtmlFormat());

    // Plain text, which has the weakest signs.
    formats.add(new SiteIdxFormat());

    return List.copyOf(formats);
  }
}
