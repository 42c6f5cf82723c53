package org.sitemeta.common.settings;

import java.util.List;

/** The formats that the operator has switched on. The index and the parser both need them. */
public record Formats(List<String> enabled) {
  private static final List<String> NAMES =
      List.of(
          "smbmeta",
          "site-idx",
          "xfml",
          "datarss",
          "ibl",
          "rss",
          "atom",
          "json-feed",
          "json-ld",
          "microdata",
          "rdfa",
          "opengraph",
          "h-card",
          "html");

  public static final Formats ALL = new Formats(NAMES);

  public static Formats from(Settings settings) {
    List<String> chosen = settings.get(ServiceConfig.FORMATS);
    for (String name : chosen) {
      if (!NAMES.contains(name)) {
        throw new SettingException(
            "%s names \"%s\", which is none of %s"
                .formatted(ServiceConfig.FORMATS.variable(), name, String.join(", ", NAMES)));
      }
    }
    return chosen.isEmpty() ? ALL : new Formats(NAMES.stream().filter(chosen::contains).toList());
  }

  /** A format that the setting has no name for cannot be switched off. */
  public boolean has(String format) {
    return enabled.contains(format) || !NAMES.contains(format);
  }

  public Formats without(String format) {
    return new Formats(enabled.stream().filter(name -> !name.equals(format)).toList());
  }

  /** Tells whether a format is on that is read from the home page or found through it. */
  public boolean needHomePage() {
    return enabled.stream().anyMatch(name -> !name.equals("smbmeta") && !name.equals("site-idx"));
  }
}
