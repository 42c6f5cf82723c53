package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Where the rarer characters stand in a page's text, from one pass over it. The finders start from
 * these, which spares each of them a pass of its own.
 */
final class TextIndex {
  /** Each word that is looked up needs one of these. */
  private static final String INDEXED = "\n@(©éwyABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private static final int OTHER = 0;
  private static final int DIGIT = 1;
  private static final int FIRST_INDEXED = 2;
  private static final byte[] CLASSES = classes();

  private final String text;
  private final int[][] positions = new int[FIRST_INDEXED + INDEXED.length()][8];
  private final int[] counts = new int[positions.length];

  TextIndex(String text) {
    this.text = text;
    char[] chars = text.toCharArray();
    int before = OTHER;
    for (int i = 0; i < chars.length; i++) {
      int kind = chars[i] < CLASSES.length ? CLASSES[chars[i]] : OTHER;
      if (kind > DIGIT || (kind == DIGIT && before != DIGIT)) {
        add(kind, i);
      }
      before = kind;
    }
  }

  /** Where each run of digits starts. */
  int[] numbers() {
    return Arrays.copyOf(positions[DIGIT], counts[DIGIT]);
  }

  /** Where each line ends. */
  int[] lineEnds() {
    return Arrays.copyOf(positions[CLASSES['\n']], counts[CLASSES['\n']]);
  }

  /**
   * Returns the last places at which the word stands, in their order. A word without a capital,
   * {@code w}, {@code y} or one of {@code @(©é} is never found.
   */
  List<Integer> occurrences(String word, int limit) {
    for (int anchor = 0; anchor < word.length(); anchor++) {
      char c = word.charAt(anchor);
      int kind = c < CLASSES.length && c != '\n' ? CLASSES[c] : OTHER;
      if (kind >= FIRST_INDEXED) {
        List<Integer> found = new ArrayList<>();
        for (int i = counts[kind] - 1; i >= 0 && found.size() < limit; i--) {
          if (text.startsWith(word, positions[kind][i] - anchor)) {
            found.add(positions[kind][i] - anchor);
          }
        }
        Collections.reverse(found);
        return found;
      }
    }
    return List.of();
  }

  private void add(int kind, int position) {
    if (counts[kind] == positions[kind].length) {
      positions[kind] = Arrays.copyOf(positions[kind], 4 * counts[kind]);
    }
    positions[kind][counts[kind]++] = position;
  }

  private static byte[] classes() {
    byte[] classes = new byte[256];
    Arrays.fill(classes, '0', '9' + 1, (byte) DIGIT);
    for (int i = 0; i < INDEXED.length(); i++) {
      classes[INDEXED.charAt(i)] = (byte) (FIRST_INDEXED + i);
    }
    return classes;
  }
}
