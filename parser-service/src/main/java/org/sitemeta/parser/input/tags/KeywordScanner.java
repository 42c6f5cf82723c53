package org.sitemeta.parser.input.tags;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.sitemeta.parser.input.text.Utf8;

/**
 * Tells from one pass over raw bytes whether they are worth reading. It knows nothing of tags, so
 * it can say yes in vain but never no in error, as long as each reader lists keywords for all that
 * it reads. Thread-safe.
 */
public final class KeywordScanner {
  /** Five bits of a character tell letters apart in either case; three characters index a table. */
  private static final int KEY_MASK = (1 << 15) - 1;

  private static final int KEY_LENGTH = 3;
  private static final int PAIR_MASK = 0x1f1f;
  private static final String COMMONEST_FIRST = "eatoinsrldchumpfgbywkvxjqz";

  private final Keyword[] keywords;

  /** For each keyword, where its key ends in it. The key is its rarest three characters. */
  private final int[] keyEnds;

  /** By key, a bit for each keyword that has it, folded to eight. */
  private final byte[] candidates = new byte[KEY_MASK + 1];

  /**
   * By two neighbouring characters: in the high half, the keys that they can start, and in the low
   * half those that they can end. Each half has 16 bits for keys with two characters in the first
   * pair, and 16 for those with one.
   */
  private final long[] pairs = new long[PAIR_MASK + 1];

  public KeywordScanner(Collection<Keyword> wanted) {
    List<Keyword> all = new ArrayList<>(wanted);
    // Templates escape attribute values: ASP.NET writes "application/ld&#x2B;json".
    all.add(Keyword.anywhere("&plus;"));
    all.add(Keyword.anywhere("&colon;"));
    for (char first : "x0123456789".toCharArray()) {
      all.add(new Keyword("&#" + first, Keyword.Boundary.REFERENCE));
    }
    keywords = all.toArray(Keyword[]::new);
    keyEnds = new int[keywords.length];
    for (int i = 0; i < keywords.length; i++) {
      String text = keywords[i].text();
      keyEnds[i] = rarestEnd(text);
      int key = text.substring(0, keyEnds[i]).chars().reduce(0, KeywordScanner::extend) & KEY_MASK;
      candidates[key] = (byte) (candidates[key] | (1 << (i & 7)));
      addPairs(key, 1L << (i & 15));
    }
  }

  private void addPairs(int key, long bit) {
    int first = key >> 10;
    int second = (key >> 5) & 31;
    int third = key & 31;
    pairs[first | (second << 8)] |= bit << 32;
    pairs[second | (third << 8)] |= bit << 16;
    for (int any = 0; any < 32; any++) {
      pairs[third | (any << 8)] |= bit;
      pairs[any | (first << 8)] |= bit << 48;
    }
  }

  /**
   * Whether a keyword stands in that part of the bytes, which are in an encoding that keeps ASCII.
   */
  public boolean containsKeyword(byte[] bytes, int from, int until) {
    long[] table = pairs;
    long before = 0;
    int i = from;
    for (; i <= until - Long.BYTES; i += Long.BYTES) {
      long word = Utf8.word(bytes, i);
      long first = table[(int) word & PAIR_MASK];
      long second = table[(int) (word >>> 16) & PAIR_MASK];
      long third = table[(int) (word >>> 32) & PAIR_MASK];
      long fourth = table[(int) (word >>> 48) & PAIR_MASK];
      long keys =
          ((before >>> 32) & first)
              | ((first >>> 32) & second)
              | ((second >>> 32) & third)
              | ((third >>> 32) & fourth);
      if (keys != 0 && anyKeywordIn(bytes, Math.max(from, i - 2), i + Long.BYTES)) {
        return true;
      }
      before = fourth;
    }
    return anyKeywordIn(bytes, Math.max(from, i - 2), until);
  }

  private boolean anyKeywordIn(byte[] bytes, int from, int until) {
    for (int keyEnd = from + KEY_LENGTH; keyEnd <= until; keyEnd++) {
      if (anyKeywordAt(bytes, keyEnd)) {
        return true;
      }
    }
    return false;
  }

  private boolean anyKeywordAt(byte[] bytes, int keyEnd) {
    int key = extend(extend(bytes[keyEnd - 3], bytes[keyEnd - 2]), bytes[keyEnd - 1]);
    for (int bits = candidates[key & KEY_MASK] & 0xff; bits != 0; bits &= bits - 1) {
      for (int i = Integer.numberOfTrailingZeros(bits); i < keywords.length; i += 8) {
        if (keywords[i].standsAt(bytes, keyEnd - keyEnds[i])) {
          return true;
        }
      }
    }
    return false;
  }

  private static int extend(int key, int character) {
    return (key << 5) | (character & 31);
  }

  private static int rarestEnd(String text) {
    int best = KEY_LENGTH;
    for (int end = best + 1; end <= text.length(); end++) {
      best = rarity(text, end) > rarity(text, best) ? end : best;
    }
    return best;
  }

  private static int rarity(String text, int end) {
    return text.substring(end - KEY_LENGTH, end)
        .chars()
        .map(c -> Keyword.isLetter(c) ? COMMONEST_FIRST.indexOf(c) : COMMONEST_FIRST.length())
        .sum();
  }
}
