package org.sitemeta.parser.record;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Keywords;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.SourceLink;

/** Tells what a link leads to, by the {@link LinkPattern} of each format. Thread-safe. */
public final class LinkTypes {
  /** The loose ways of naming a feed, and a reference, which may hide any other sign. */
  private static final List<String> OTHER_SIGNS = List.of("rss", "atom", "feed", "rdf", "&#");

  static final LinkTypes NONE = new LinkTypes(List.of());

  private final Map<String, LinkType> byMediaType = new HashMap<>();
  private final Map<String, LinkType> byExtension = new HashMap<>();
  private final Map<String, LinkType> byWord = new LinkedHashMap<>();

  private final Keywords signs;
  private final List<Format> formats;

  public LinkTypes(List<Format> formats) {
    this.formats = formats;
    for (Format format : formats) {
      LinkPattern pattern = format.links();
      add(byMediaType, pattern.mediaTypes(), format);
      add(byExtension, pattern.extensions(), format);
      add(byWord, pattern.words(), format);
    }
    signs =
        new Keywords(
            List.of(
                List.copyOf(byMediaType.keySet()),
                List.copyOf(byExtension.keySet()),
                List.copyOf(byWord.keySet()),
                OTHER_SIGNS));
  }

  /** Returns words of which the markup of each link to a format holds one. */
  public Keywords signs() {
    return signs;
  }

  /** Returns what the formats that are on ask a site's host for. */
  public List<SourceLink> wellKnownLinks(String origin, Options options) {
    return formats.stream()
        .filter(format -> format.isOn(options.formats()))
        .flatMap(format -> format.wellKnownLinks(origin, options).stream())
        .toList();
  }

  /** Returns what a link's media type, or else its URL, names; null if no format that we read. */
  public @Nullable LinkType of(@Nullable String mediaType, String url) {
    String address = Texts.before('#', url.toLowerCase(Locale.ROOT));
    int schemeEnd = address.indexOf("://");
    int pathStart = schemeEnd < 0 ? 0 : address.indexOf('/', schemeEnd + 3);
    String type = mediaType == null ? "" : Texts.before(';', mediaType).strip();
    return of(
        type.toLowerCase(Locale.ROOT),
        List.of(),
        pathStart < 0 ? "" : address.substring(pathStart));
  }

  /** As the other, for the parts of a link in lower case. The resource is its path and query. */
  public @Nullable LinkType of(String mediaType, List<String> relations, String resource) {
    String file = Texts.before('?', resource);
    String path = file.endsWith(".gz") ? file.substring(0, file.length() - 3) : file;
    LinkType named = byMediaType.get(mediaType);
    named =
        named != null ? named : byExtension.get(path.substring(Math.max(0, path.lastIndexOf('.'))));
    if (named != null) {
      return named;
    }
    for (Map.Entry<String, LinkType> entry : byWord.entrySet()) {
      String word = entry.getKey();
      if (mediaType.contains(word)
          || resource.contains(word)
          || relations.stream().anyMatch(each -> each.contains(word))) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Several formats may share a sign, as Atom and DataRSS do. */
  private static void add(Map<String, LinkType> table, List<String> keys, Format format) {
    for (String key : keys) {
      table.merge(
          key, format::isOn, (one, other) -> enabled -> one.isOn(enabled) || other.isOn(enabled));
    }
  }
}
