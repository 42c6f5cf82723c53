package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Tells from one pass over a page's raw bytes whether it is worth decoding and parsing. It knows
 * nothing of tags, so it can say yes in vain but never no in error, as long as each reader lists
 * signs for all that it reads.
 */
final class Scan {
  /** Five bits of a character tell letters apart in either case; three characters index a table. */
  private static final int KEY_MASK = (1 << 15) - 1;

  private static final int PROBED_FOR_WIDE_ENCODINGS = 64;

  /** The most that a page can hold. */
  enum Found {
    NOTHING,
    LINKS,
    /** Structured data, and perhaps links too. */
    DATA
  }

  /** The signs of links, then those of data. */
  private final Sign[] signs;

  private final int linkSigns;

  /** By the key of three characters, a bit for each sign that ends in them, folded to eight. */
  private final byte[] endings = new byte[KEY_MASK + 1];

  Scan(Collection<Sign> ofLinks, Collection<Sign> ofData) {
    List<Sign> all = new ArrayList<>(ofLinks);
    linkSigns = all.size();
    all.addAll(ofData);
    // Templates escape attribute values: ASP.NET writes "application/ld&#x2B;json".
    all.add(Sign.anywhere("&plus;"));
    all.add(Sign.anywhere("&colon;"));
    for (char first : "x0123456789".toCharArray()) {
      all.add(new Sign("&#" + first, Sign.Setting.REFERENCE));
    }
    signs = all.toArray(Sign[]::new);
    for (int i = 0; i < signs.length; i++) {
      int key = signs[i].text().chars().reduce(0, (sum, c) -> (sum << 5) | (c & 31)) & KEY_MASK;
      endings[key] = (byte) (endings[key] | (1 << (i & 7)));
    }
  }

  Found find(byte[] bytes) {
    if (isWide(bytes)) {
      return Found.DATA;
    }
    Found found = Found.NOTHING;
    byte[] table = endings;
    int key = 0;
    for (int i = 0; i < bytes.length; i++) {
      key = (key << 5) | (bytes[i] & 31);
      int candidates = table[key & KEY_MASK];
      if (candidates != 0) {
        int sign = lastEndingAt(candidates, bytes, i + 1);
        if (sign >= linkSigns) {
          return Found.DATA;
        }
        found = sign >= 0 ? Found.LINKS : found;
      }
    }
    return found;
  }

  /** The highest index of a sign that ends at the place, or a negative number. */
  private int lastEndingAt(int candidates, byte[] bytes, int end) {
    int last = -1;
    for (int bits = candidates & 0xff; bits != 0; bits &= bits - 1) {
      for (int i = Integer.numberOfTrailingZeros(bits); i < signs.length; i += 8) {
        if (i > last && signs[i].endsAt(bytes, end)) {
          last = i;
        }
      }
    }
    return last;
  }

  /** UTF-16 and UTF-32 put NUL bytes between the characters of a sign. */
  private static boolean isWide(byte[] bytes) {
    for (int i = 0; i < Math.min(bytes.length, PROBED_FOR_WIDE_ENCODINGS); i++) {
      if (bytes[i] == 0) {
        return true;
      }
    }
    return false;
  }
}
