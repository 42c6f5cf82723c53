package org.sitemeta.parser.html.plain;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The spelling of the domain's name in a page's text, such as "Rope & Twine" on ropeandtwine.test.
 */
final class NameFinder {
  private static final int MAX_SEARCHED = 2_000;
  private static final Pattern WITH_SMALL_WORD = Pattern.compile(".* \\p{Ll}\\p{L}{3,}.*");

  private NameFinder() {}

  /** Returns the commonest capitalised spelling, or null. */
  static @Nullable String spellingOfDomain(PlainPage page) {
    String label = page.domainLabel;
    String text = page.text;
    Map<String, Integer> counts = new TreeMap<>();
    String initial = label.length() < 3 ? "" : label.substring(0, 1).toUpperCase(Locale.ROOT);
    for (int i :
        initial.isEmpty() ? List.<Integer>of() : page.index.occurrences(initial, MAX_SEARCHED)) {
      int end = i == 0 || text.charAt(i - 1) <= ' ' ? end(text, i, label) : -1;
      if (end > 0) {
        counts.merge(text.substring(i, end), 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .filter(each -> !WITH_SMALL_WORD.matcher(each.getKey()).matches())
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Returns where the words end that spell the label, or -1. */
  private static int end(String text, int start, String label) {
    int at = start;
    for (int letter = 0; letter < label.length(); at++) {
      char c = at < text.length() ? Character.toLowerCase(text.charAt(at)) : '\n';
      if (c == label.charAt(letter)) {
        letter++;
      } else if (c == '&' && label.startsWith("and", letter)) {
        letter += 3;
      } else if (" -'’&".indexOf(c) < 0 || at - start > 2 * label.length()) {
        return -1;
      }
    }
    boolean host =
        text.startsWith(".", at)
            && at + 1 < text.length()
            && Character.isLetter(text.charAt(at + 1));
    return at < text.length()
            && !host
            && !Character.isLetterOrDigit(text.charAt(at))
            && text.charAt(at) != '@'
        ? at
        : -1;
  }
}
