package org.sitemeta.cli.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Adjunct;
import picocli.CommandLine.Option;

/**
 * {@code --format} and {@code --kind}, to mix in. The formats that they rule out are not parsed.
 */
final class RecordFilter {
  private static final List<String> KINDS =
      List.of("business", "site", "page", "topic", "channel", "item", "thing");

  private static final List<String> SYNTAX_KINDS = List.of("business", "site", "page", "thing");
  private static final List<String> FEED_KINDS = List.of("channel", "item");

  /** What the other formats give. One that is missing here is always parsed. */
  private static final Map<String, List<String>> KINDS_BY_FORMAT =
      Map.of(
          "smbmeta", List.of("business"),
          "site-idx", List.of("site", "page"),
          "xfml", List.of("topic", "page"),
          "datarss", List.of("page"),
          "ibl", FEED_KINDS,
          "rss", FEED_KINDS,
          "atom", FEED_KINDS,
          "json-feed", FEED_KINDS,
          "html", List.of("page"));

  private static final Pattern HTML_START = Pattern.compile("(?i)\\s*<(!doctype\\s+)?html[\\s>]");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      order = 12,
      description = "Read only this format, such as json-ld or rss.")
  private List<String> formats = new ArrayList<>();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      order = 13,
      description =
          "Only records of this kind: business, site, page, topic, channel, item or thing.")
  private List<String> kinds = new ArrayList<>();

  boolean namesKind() {
    return !kinds.isEmpty();
  }

  /**
   * Returns those of the formats that need parsing.
   *
   * @throws SettingException if a name is unknown, or no format is left
   */
  List<String> narrow(Formats enabled) {
    requireKnown("--format", formats, Formats.ALL.enabled());
    requireKnown("--kind", kinds, KINDS);
    List<String> needed = enabled.enabled().stream().filter(this::isNeeded).toList();
    if (needed.isEmpty()) {
      throw new SettingException("no format that is switched on gives records of" + describe());
    }
    // With DataRSS off, its feeds would be read as Atom.
    return enabled.enabled().stream()
        .filter(
            name -> needed.contains(name) || (name.equals("datarss") && needed.contains("atom")))
        .toList();
  }

  /** Tells whether a body is plainly a web page, while nothing in a page is asked for. */
  boolean rulesOut(byte[] body) {
    return !isNeeded(PageTerms.FORMAT)
        && Formats.SYNTAXES.stream().noneMatch(this::isNeeded)
        && HTML_START
            .matcher(new String(body, 0, Math.min(body.length, 64), ISO_8859_1))
            .lookingAt();
  }

  boolean keeps(Adjunct adjunct) {
    return (formats.isEmpty() || formats.contains(adjunct.getFormat()))
        && (kinds.isEmpty() || kinds.contains(adjunct.getKind()));
  }

  /** Returns text that is equal for filters that choose alike, and empty for none. */
  String describe() {
    return describe("--format", formats) + describe("--kind", kinds);
  }

  private boolean isNeeded(String format) {
    List<String> given =
        Formats.SYNTAXES.contains(format)
            ? SYNTAX_KINDS
            : KINDS_BY_FORMAT.getOrDefault(format, KINDS);
    return (formats.isEmpty() || formats.contains(format))
        && (kinds.isEmpty() || !Collections.disjoint(kinds, given));
  }

  private static String describe(String option, List<String> values) {
    return values.isEmpty() ? "" : " " + option + " " + String.join(",", new TreeSet<>(values));
  }

  private static void requireKnown(String option, List<String> values, List<String> known) {
    for (String value : values) {
      if (!known.contains(value)) {
        throw new SettingException(
            "%s names \"%s\", which is none of %s"
                .formatted(option, value, String.join(", ", known)));
      }
    }
  }
}
