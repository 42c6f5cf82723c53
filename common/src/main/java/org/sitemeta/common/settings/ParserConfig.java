package org.sitemeta.common.settings;

/** The parser's settings. */
public final class ParserConfig {
  public static final Setting<Integer> MAX_DOCUMENT_SIZE =
      Setting.size("max-document-size", "64MiB", "1", "1GiB");
  public static final Setting<Integer> MAX_ADJUNCTS =
      Setting.integer("max-adjuncts", 200_000, 1, 10_000_000);
  public static final Setting<Integer> MAX_ADJUNCT_SIZE =
      Setting.size("max-adjunct-size", "900KiB", "1KiB", "900KiB");
  public static final Setting<Integer> MAX_NESTING = Setting.integer("max-nesting", 200, 8, 500);
  public static final Setting<Integer> MAX_DISCOVERED_SOURCES =
      Setting.integer("max-discovered-sources", 200, 0, 10_000);
  public static final int MAX_PAGES_PER_SITE = 20;
  public static final Setting<Integer> PAGES_PER_SITE =
      Setting.integer("pages-per-site", 0, 0, MAX_PAGES_PER_SITE);

  public static final int MAX_LOCATION_PAGES = 1_000_000;
  public static final Setting<Integer> LOCATION_PAGES =
      Setting.integer("location-pages", 0, 0, MAX_LOCATION_PAGES);
  public static final Setting<Boolean> ROLE_EMAILS_ONLY = Setting.flag("role-emails-only", false);

  public static final Setting<Boolean> RESPECT_NOINDEX = Setting.flag("respect-noindex", false);

  private ParserConfig() {}
}
