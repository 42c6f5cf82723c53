package org.sitemeta.parser.discovery;

import java.util.List;
import java.util.Locale;

/**
 * An {@code a}, {@code area} or {@code link} element. Character references are decoded, and all but
 * the target is in lower case.
 *
 * @param href as written
 * @param type without parameters
 * @param text the start of what a reader sees of it, with its images' {@code alt}
 * @param visible false for {@code link}
 */
record Anchor(
    String href, List<String> rel, String type, String title, String text, boolean visible) {

  /** The target after its host and before its fragment. */
  String resource() {
    int slashes = href.indexOf("//");
    boolean hasHost = slashes == 0 || (slashes > 0 && href.indexOf(':') == slashes - 1);
    int start = hasHost ? slashes + 2 : 0;
    while (hasHost && start < href.length() && "/?#".indexOf(href.charAt(start)) < 0) {
      start++;
    }
    int hash = href.indexOf('#', start);
    return href.substring(start, hash < 0 ? href.length() : hash).toLowerCase(Locale.ROOT);
  }
}
