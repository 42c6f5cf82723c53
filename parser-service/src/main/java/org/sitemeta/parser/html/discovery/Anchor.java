package org.sitemeta.parser.html.discovery;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;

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
  private static final int MAX_TEXT = 500;
  private static final long LINK = TagScanner.name("link");
  private static final long ALT = TagScanner.name("alt");
  private static final long HREF = TagScanner.name("href");
  private static final long REL = TagScanner.name("rel");
  private static final long TITLE = TagScanner.name("title");
  private static final long TYPE = TagScanner.name("type");

  /** Reads the element that the tags consist of. Returns null if it leads nowhere else. */
  static @Nullable Anchor read(TagScanner tags) {
    String href = tags.next() ? tags.attribute(HREF) : "";
    if (href.isEmpty() || href.startsWith("#")) {
      return null;
    }
    List<String> rel = Words.of(lower(tags.attribute(REL)));
    String type = Texts.before(';', lower(tags.attribute(TYPE))).strip();
    String title = lower(tags.attribute(TITLE));
    boolean visible = tags.name() != LINK;
    StringBuilder text = new StringBuilder();
    for (boolean more = true; more && text.length() < MAX_TEXT; ) {
      String alt = tags.attribute(ALT);
      more = tags.next();
      text.append(alt.isEmpty() ? "" : " " + alt + " ")
          .append(TagScanner.decode(tags.textBefore()));
    }
    text.setLength(Math.min(text.length(), MAX_TEXT));
    return new Anchor(
        href, rel, type, title, lower(Words.normalizeSpace(text.toString())), visible);
  }

  /** The target after its host and before its fragment. */
  String resource() {
    int slashes = href.indexOf("//");
    boolean hasHost = slashes == 0 || (slashes > 0 && href.indexOf(':') == slashes - 1);
    int start = hasHost ? slashes + 2 : 0;
    while (hasHost && start < href.length() && "/?#".indexOf(href.charAt(start)) < 0) {
      start++;
    }
    int hash = href.indexOf('#', start);
    return lower(href.substring(start, hash < 0 ? href.length() : hash));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
