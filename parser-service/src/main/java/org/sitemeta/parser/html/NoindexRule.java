package org.sitemeta.parser.html;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.record.FetchDetails;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;

/** Reads whether a page asks all robots, or ours by name, not to index it. */
public final class NoindexRule {
  /** The reason of the outcome {@code ignored}. */
  public static final String REASON = "noindex";

  /** Before a colon, any other word is a robot's name. */
  private static final Set<String> WITH_VALUE =
      Set.of("max-snippet", "max-image-preview", "max-video-preview", "unavailable_after");

  private static final Set<String> ALL_ROBOTS = Set.of("*", "all", "robots");

  private NoindexRule() {}

  /** Reads X-Robots-Tag. A robot's name holds until the next name, or the end of its line. */
  public static boolean inHeader(FetchDetails fetch) {
    return fetch.robotsTag() != null
        && fetch.robotsTag().lines().anyMatch(line -> saysNoindex(line, fetch.robotsName()));
  }

  /**
   * Ends the parsing of a page that says noindex.
   *
   * @throws StopParsing with the outcome {@code ignored}
   */
  static void enforce(PageOutline outline, FetchDetails fetch) {
    if (inHeader(fetch)) {
      throw StopParsing.ignored(REASON, "The page's X-Robots-Tag header says noindex.");
    }
    if (inMeta(outline.metas(), fetch.robotsName())) {
      throw StopParsing.ignored(REASON, "The page's robots meta element says noindex.");
    }
  }

  private static boolean inMeta(List<PageOutline.Meta> metas, String robotsName) {
    return metas.stream()
        .filter(meta -> meta.names().endsWith(" robots") || meta.names().endsWith(' ' + robotsName))
        .anyMatch(meta -> saysNoindex(meta.content(), robotsName));
  }

  private static boolean saysNoindex(String directives, String robotsName) {
    boolean forUs = true;
    for (String part : directives.toLowerCase(Locale.ROOT).split("[,;]", -1)) {
      String rules = part;
      String first = Texts.before(':', part).strip();
      // The time in "unavailable_after: Fri, 25 Jun 2030 15:00:00" has colons too.
      if (part.contains(":") && first.matches("[a-z*][\\w./-]*") && !WITH_VALUE.contains(first)) {
        forUs = ALL_ROBOTS.contains(first) || first.equals(robotsName);
        rules = part.substring(part.indexOf(':') + 1);
      }
      // "max-image-preview: none" is about previews.
      List<String> words = Words.of(rules.replaceAll(":\\s+", ":"));
      if (forUs && (words.contains("noindex") || words.contains("none"))) {
        return true;
      }
    }
    return false;
  }
}
