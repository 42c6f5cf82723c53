package org.sitemeta.parser.formats.jsonfeed;

import java.util.List;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** JSON Feed 1 and 1.1. */
public final class JsonFeedFormat implements Format {
  static final String NAME = "json-feed";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(List.of("application/feed+json"), List.of(), List.of());
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.isJsonObject() && documentStart.contains("jsonfeed.org");
  }

  @Override
  public void read(ParseContext context) {
    FeedMapping.read(context);
  }
}
