package org.sitemeta.parser.formats.jsonfeed;

import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Reading;

/** JSON Feed 1 and 1.1. */
public final class JsonFeedFormat implements Format {
  static final String NAME = "json-feed";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.isJsonObject() && opening.contains("jsonfeed.org");
  }

  @Override
  public void read(Reading reading) {
    Feed.read(reading);
  }
}
