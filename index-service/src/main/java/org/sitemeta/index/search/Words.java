package org.sitemeta.index.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Cuts text into folded words. Scripts that are written without spaces are cut into overlapping
 * pairs of characters, which needs no dictionary and finds a word wherever it stands.
 */
public final class Words {
  /** Titles of this many words and more are not told apart by the index. */
  public static final int LONG_TITLE = 12;

  private Words() {}

  /** Returns the distinct words that an adjunct must hold to match the query. */
  public static List<String> ofQuery(String query) {
    return List.copyOf(new LinkedHashSet<>(cut(query, Purpose.QUERY)));
  }

  /** Returns every word under which the text is to be found, with repeats. */
  static List<String> ofText(String text) {
    return cut(text, Purpose.INDEX);
  }

  private enum Purpose {
    INDEX,
    QUERY
  }

  private enum Sort {
    GAP,
    SPACED,
    UNSPACED
  }

  private static List<String> cut(String original, Purpose purpose) {
    String text = Folding.prose(original);
    var words = new ArrayList<String>();
    int lastWordEnd = -2;
    int start = 0;
    while (start < text.length()) {
      Sort sort = sortOf(text.codePointAt(start));
      int end = endOfRun(text, start, sort);
      if (sort == Sort.UNSPACED) {
        addPairs(text.substring(start, end), purpose, words);
      } else if (sort == Sort.SPACED) {
        String word = text.substring(start, end);
        words.add(word);
        if (purpose == Purpose.INDEX
            && lastWordEnd == start - 1
            && text.charAt(start - 1) == '\'') {
          // "Joe's" is also found as "joes".
          int before = words.size() - 2;
          words.add(before, words.get(before) + word);
        }
        lastWordEnd = end;
      }
      start = end;
    }
    return words;
  }

  private static int endOfRun(String text, int start, Sort sort) {
    int end = start;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      if (sortOf(c) != sort) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  private static void addPairs(String run, Purpose purpose, List<String> words) {
    int[] characters = run.codePoints().toArray();
    for (int i = 0; i < characters.length; i++) {
      if (purpose == Purpose.INDEX || characters.length == 1) {
        words.add(new String(characters, i, 1));
      }
      if (i + 1 < characters.length) {
        words.add(new String(characters, i, 2));
      }
    }
  }

  private static Sort sortOf(int c) {
    if (c < 0x80) {
      return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? Sort.SPACED : Sort.GAP;
    }
    int type = Character.getType(c);
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    if (!mark && !Character.isLetterOrDigit(c) && !Character.isIdeographic(c)) {
      return Sort.GAP;
    }
    return switch (Character.UnicodeScript.of(c)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO, THAI, LAO, KHMER, MYANMAR -> Sort.UNSPACED;
      // Both kana share the long-vowel sign, so Unicode gives it to no script.
      default -> c == 'ー' ? Sort.UNSPACED : Sort.SPACED;
    };
  }
}
