package org.sitemeta.parser.html.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.text.Texts;

/** What a link's URL holds after its scheme. */
final class LinkTargets {
  private LinkTargets() {}

  /**
   * Returns what follows the scheme, such as {@code tel:}, up to a query; null for another scheme.
   */
  static @Nullable String after(String scheme, PageElement link) {
    String href = link.href();
    return href.regionMatches(true, 0, scheme, 0, scheme.length()) && href.length() < 1000
        ? unescape(Texts.before('?', href.substring(scheme.length())))
            .replaceFirst("^/+", "")
            .strip()
        : null;
  }

  static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return text;
    }
  }
}
