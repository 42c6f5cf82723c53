package org.sitemeta.parser.html.plain;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.text.Texts;

/** What a link's URL holds after its scheme. */
final class LinkTargets {
  private static final Pattern SLASHES = Pattern.compile("^/+");

  private LinkTargets() {}

  /**
   * Returns what follows the scheme, such as {@code tel:}, up to a query; null for another scheme.
   */
  static @Nullable String after(String scheme, PageElement link) {
    String href = link.href();
    return href.regionMatches(true, 0, scheme, 0, scheme.length()) && href.length() < 1000
        ? SLASHES
            .matcher(Urls.percentDecode(Texts.before('?', href.substring(scheme.length()))))
            .replaceFirst("")
            .strip()
        : null;
  }
}
