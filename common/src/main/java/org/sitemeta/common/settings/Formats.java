package org.sitemeta.common.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * The formats that the operator has switched on. The index and the parser both need them.
 *
 * @param othersOn none was chosen, so every format of the parser's is on, named here or not
 */
public record Formats(List<String> enabled, boolean othersOn) {
  /** The syntaxes of structured data in web pages. */
  public static final List<String> SYNTAXES =
      List.of("json-ld", "microdata", "rdfa", "opengraph", "h-card");

  private static final List<String> OF_PAGES =
      Stream.concat(SYNTAXES.stream(), Stream.of("html")).toList();

  /** The formats that give records. Another is on by default without a line here. */
  private static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  "smbmeta", "site-idx", "xfml", "datarss", "ibl", "rss", "atom", "json-feed"),
              OF_PAGES.stream())
          .toList();

  public static final Formats ALL = new Formats(NAMES, true);

  /** Switches on these and no others. */
  public Formats(List<String> enabled) {
    this(enabled, false);
  }

  /** Takes any name. A service checks them with {@link #requireAmong} or {@link #requireKnown}. */
  public static Formats from(Settings settings) {
    List<String> chosen = settings.get(ServiceConfig.FORMATS);
    return chosen.isEmpty() ? ALL : new Formats(chosen.stream().distinct().sorted().toList());
  }

  /** Refuses a setting that names a format which is none of these. */
  public void requireAmong(List<String> known) {
    for (String name : enabled) {
      if (!known.contains(name)) {
        throw new SettingException(
            "%s names \"%s\", which is none of %s"
                .formatted(ServiceConfig.FORMATS.variable(), name, String.join(", ", known)));
      }
    }
  }

  /** Refuses an unknown name where the parser's own list is not at hand. */
  public void requireKnown() {
    requireAmong(Stream.concat(NAMES.stream(), Stream.of("sitemap")).toList());
  }

  /** Tells whether the format is read from web pages. */
  public static boolean isOfPages(String format) {
    return OF_PAGES.contains(format);
  }

  public boolean has(String format) {
    return enabled.contains(format) || (othersOn && !NAMES.contains(format));
  }

  /** Switches off one of {@link #enabled}. */
  public Formats without(String format) {
    return new Formats(enabled.stream().filter(name -> !name.equals(format)).toList(), othersOn);
  }

  /** Tells whether a format is on that is read from the home page or found through it. */
  public boolean needHomePage() {
    return enabled.stream().anyMatch(name -> !name.equals("smbmeta") && !name.equals("site-idx"));
  }
}
