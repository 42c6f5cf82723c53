package org.sitemeta.common.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression with many alternatives, for searching. The JDK tries each alternative at
 * each position. This remembers which three characters cannot begin a match, and passes over them.
 *
 * <p>What matches in the middle of a text must match at the start of one too: the expression may
 * forbid what stands before a match, but not require it. Thread-safe.
 */
public final class PrefilteredPattern {

  private static final int PREFIX = 3;
  private static final int CHARACTER_BITS = 10;
  private static final int SLOT_BITS = 14;

  private final Pattern pattern;

  /** Prefixes that were tried, negative where no match begins so. A lost write costs only time. */
  private final int[] tried = new int[1 << SLOT_BITS];

  private PrefilteredPattern(Pattern pattern) {
    this.pattern = pattern;
  }

  public static PrefilteredPattern compile(String regex) {
    return new PrefilteredPattern(Pattern.compile(regex));
  }

  public Pattern pattern() {
    return pattern;
  }

  public boolean isFoundIn(String text) {
    return find(text, 0) != null;
  }

  /** Returns a matcher that stands on the first match at or after the offset, or null. */
  public @Nullable Matcher find(String text, int from) {
    Matcher matcher = null;
    for (int at = from; at <= text.length(); at++) {
      if (at + PREFIX > text.length() || mayBegin(text, at)) {
        if (matcher == null) {
          matcher = pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
        }
        if (matcher.region(at, text.length()).lookingAt()) {
          return matcher;
        }
      }
    }
    return null;
  }

  private boolean mayBegin(String text, int at) {
    int first = text.charAt(at);
    int second = text.charAt(at + 1);
    int third = text.charAt(at + 2);
    if ((first | second | third) >> CHARACTER_BITS != 0) {
      return true;
    }
    int key = 1 + (((first << CHARACTER_BITS) | second) << CHARACTER_BITS) + third;
    int slot = (key * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
    int known = tried[slot];
    if (known != key && known != -key) {
      Matcher prefix = pattern.matcher(text.substring(at, at + PREFIX));
      known = prefix.lookingAt() || prefix.hitEnd() ? key : -key;
      tried[slot] = known;
    }
    return known > 0;
  }
}
