package org.sitemeta.parser.formats.siteidx;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.text.Texts;

/**
 * One field with its continuation lines.
 *
 * @param key the name in lower case, with a hyphen for a space
 * @param value with its lines joined by a space
 * @param afterBlank whether a blank line came before it
 */
record Field(String key, String value, int line, boolean afterBlank) {
  private static final int MAX_NAME_LENGTH = 64;

  /** Returns the key of the field that the line starts, or null if it continues one. */
  static @Nullable String keyOf(String line) {
    int colon = line.indexOf(':');
    if (colon < 1 || colon > MAX_NAME_LENGTH) {
      return null;
    }
    String name = line.substring(0, colon).toLowerCase(Locale.ROOT);
    if (SiteIdxDetector.isKnown(name)) {
      return name;
    }
    String key = name.strip().replace(' ', '-');
    if (SiteIdxDetector.isKnown(withoutVariant(key))) {
      return key;
    }
    for (int i = 0; i < name.length(); i++) {
      if (!Character.isLetterOrDigit(name.charAt(i)) && (i == 0 || name.charAt(i) != '-')) {
        return null;
      }
    }
    return colon + 1 == line.length() || line.charAt(colon + 1) <= ' ' ? key : null;
  }

  /** Returns the key without {@code -vN}, and {@code uri} for {@code url}. */
  String base() {
    String base = withoutVariant(key);
    return base.equals("url") ? "uri" : base;
  }

  boolean opensTemplate() {
    return key.equals("template-type") || key.equals("template");
  }

  void addStatements(AdjunctDraft draft) {
    draft.literal(draft.node(), "urn:sitemeta:site-idx:" + key, value);
  }

  private static String withoutVariant(String key) {
    // A key has no white space at its end, so a variant's ends in a digit.
    boolean numbered = !key.isEmpty() && Character.isDigit(key.charAt(key.length() - 1));
    int mark = numbered ? key.lastIndexOf("-v") : -1;
    return mark > 0 && Texts.number(key.substring(mark + 2)) != null ? key.substring(0, mark) : key;
  }
}
