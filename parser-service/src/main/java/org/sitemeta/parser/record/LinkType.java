package org.sitemeta.parser.record;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.input.text.Texts;

/** The kinds of document that a link may be followed to. */
public enum LinkType {
  RSS("rss"),
  ATOM("atom", "datarss"),
  JSON_FEED("json-feed"),
  /** A feed whose link does not say which format it has. */
  FEED("rss", "atom", "json-feed", "datarss"),
  DATARSS("datarss"),
  OPML("datarss"),
  XFML("xfml"),
  IBL("ibl");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> formats;

  LinkType(String... formats) {
    this.formats = List.of(formats);
  }

  public boolean isOn(Formats enabled) {
    for (String format : formats) {
      if (enabled.has(format)) {
        return true;
      }
    }
    return false;
  }

  /** Returns what a link's media type, or else its URL, names; null if no format that we read. */
  public static @Nullable LinkType of(@Nullable String mediaType, String url) {
    LinkType byType = mediaType == null ? null : ofType(mediaType.toLowerCase(Locale.ROOT));
    return byType != null ? byType : ofUrl(url.toLowerCase(Locale.ROOT));
  }

  private static @Nullable LinkType ofType(String type) {
    return switch (Texts.before(';', type).strip()) {
      case "application/rss+xml" -> RSS;
      case "application/atom+xml" -> ATOM;
      case "application/feed+json" -> JSON_FEED;
      case "text/x-opml", "text/x-opml+xml" -> OPML;
      case "application/xml+ibl" -> IBL;
      default -> type.contains("xfml") ? XFML : null;
    };
  }

  private static @Nullable LinkType ofUrl(String url) {
    String address = Texts.before('#', url);
    int schemeEnd = address.indexOf("://");
    int pathStart = schemeEnd < 0 ? 0 : address.indexOf('/', schemeEnd + 3);
    String resource = pathStart < 0 ? "" : address.substring(pathStart);
    String file = Texts.before('?', resource);
    String path = file.endsWith(".gz") ? file.substring(0, file.length() - 3) : file;
    return switch (path.substring(Math.max(0, path.lastIndexOf('.')))) {
      case ".rss" -> RSS;
      case ".atom" -> ATOM;
      case ".opml" -> OPML;
      case ".ibl" -> IBL;
      default -> resource.contains("xfml") ? XFML : null;
    };
  }
}
