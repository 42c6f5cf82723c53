package org.sitemeta.parser.tags;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Tells from one pass over raw bytes whether they are worth reading. It knows nothing of tags, so
 * it can say yes in vain but never no in error, as long as each reader lists signs for all that it
 * reads. Thread-safe.
 */
public final class Scan {
  /** Five bits of a character tell letters apart in either case; three characters index a table. */
  private static final int KEY_MASK = (1 << 15) - 1;

  private static final int KEY_LENGTH = 3;
  private static final String COMMONEST_FIRST = "eatoinsrldchumpfgbywkvxjqz";

  private final Sign[] signs;

  /** For each sign, where its key ends in it. The key is its rarest three characters. */
  private final int[] keyEnds;

  /** By key, a bit for each sign that has it, folded to eight. */
  private final byte[] candidates = new byte[KEY_MASK + 1];

  public Scan(Collection<Sign> wanted) {
    List<Sign> all = new ArrayList<>(wanted);
    // Templates escape attribute values: ASP.NET writes "application/ld&#x2B;json".
    all.add(Sign.anywhere("&plus;"));
    all.add(Sign.anywhere("&colon;"));
    for (char first : "x0123456789".toCharArray()) {
      all.add(new Sign("&#" + first, Sign.Setting.REFERENCE));
    }
    signs = all.toArray(Sign[]::new);
    keyEnds = new int[signs.length];
    for (int i = 0; i < signs.length; i++) {
      String text = signs[i].text();
      keyEnds[i] = rarestEnd(text);
      int key = text.substring(0, keyEnds[i]).chars().reduce(0, Scan::extend) & KEY_MASK;
      candidates[key] = (byte) (candidates[key] | (1 << (i & 7)));
    }
  }

  /** Whether a sign stands in that part of the bytes, which are in an encoding that keeps ASCII. */
  public boolean findsSign(byte[] bytes, int from, int until) {
    int end = nextKeyEnd(bytes, from, until);
    while (end >= 0 && !anySignAt(bytes, end)) {
      end = nextKeyEnd(bytes, end - KEY_LENGTH + 1, until);
    }
    return end >= 0;
  }

  /** The hot loop, kept free of calls. Returns a negative number if there is no key. */
  private int nextKeyEnd(byte[] bytes, int from, int until) {
    byte[] table = candidates;
    int key = 0;
    for (int i = from; i < until; i++) {
      key = extend(key, bytes[i]);
      if (table[key & (table.length - 1)] != 0) {
        return i + 1;
      }
    }
    return -1;
  }

  private boolean anySignAt(byte[] bytes, int keyEnd) {
    int key = extend(extend(bytes[keyEnd - 3], bytes[keyEnd - 2]), bytes[keyEnd - 1]);
    for (int bits = candidates[key & KEY_MASK] & 0xff; bits != 0; bits &= bits - 1) {
      for (int i = Integer.numberOfTrailingZeros(bits); i < signs.length; i += 8) {
        if (signs[i].standsAt(bytes, keyEnd - keyEnds[i])) {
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
        .map(c -> Sign.isLetter(c) ? COMMONEST_FIRST.indexOf(c) : COMMONEST_FIRST.length())
        .sum();
  }
}
