package org.sitemeta.parser.record;

import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;

/** The operator's choices that shape a result. */
public record Options(
    Limits limits,
    Formats formats,
    int pagesPerSite,
    boolean roleEmailsOnly,
    boolean respectNoindex,
    boolean findsLocations) {
  public static final Options DEFAULT = new Options(Limits.DEFAULT, Formats.ALL, 0);

  /** Makes options that keep every e-mail address and every page. */
  public Options(Limits limits, Formats formats, int pagesPerSite) {
    this(limits, formats, pagesPerSite, false, false, false);
  }

  public Options withoutFormat(String format) {
    return new Options(
        limits,
        formats.without(format),
        pagesPerSite,
        roleEmailsOnly,
        respectNoindex,
        findsLocations);
  }

  public static Options from(Settings settings) {
    return new Options(
        Limits.from(settings),
        Formats.from(settings),
        settings.get(ParserConfig.PAGES_PER_SITE),
        settings.get(ParserConfig.ROLE_EMAILS_ONLY),
        settings.get(ParserConfig.RESPECT_NOINDEX),
        settings.get(ParserConfig.LOCATION_PAGES) > 0);
  }
}
