package org.sitemeta.parser.record;

import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;

/** The operator's choices that shape a result. */
public record Options(Limits limits, Formats formats, int pagesPerSite) {
  public static final Options DEFAULT = new Options(Limits.DEFAULT, Formats.ALL, 0);

  public static Options from(Settings settings) {
    return new Options(
        Limits.from(settings), Formats.from(settings), settings.get(ParserConfig.PAGES_PER_SITE));
  }
}
