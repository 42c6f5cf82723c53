package org.sitemeta.common.text;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression with many alternatives, for searching. The JDK tries each alternative at
 * each position. This remembers, in a trie, which beginnings lead to no match, and passes over
 * them.
 *
 * <p>What matches in the middle of a text must match at the start of one too: the expression may
 * forbid what stands before a match, but not require it. Thread-safe: a lost write costs only time.
 */
public final class PrefilteredPattern {

  private static final int ASCII = 128;
  private static final int MAX_PREFIX = 12;

  /** Each takes half a kilobyte. */
  private static final int MAX_BRANCHING_PREFIXES = 500;

  private static final Prefix HOPELESS = new Prefix(null, false);
  private static final Prefix WORTH_TRYING = new Prefix(null, true);

  /**
   * A beginning that was tried.
   *
   * @param longer by their next character, or null where no more of them are looked at
   * @param worthTrying whether a match may begin so, if nothing more is known or the text ends
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Prefix(@Nullable Prefix @Nullable [] longer, boolean worthTrying) {}

  private final Pattern pattern;
  private final Prefix empty;
  private final AtomicInteger branchingPrefixes = new AtomicInteger();

  /** By a character beyond ASCII, whether a match may begin with it: 1 if so, -1 if not. */
  private byte @Nullable [] beyondAscii;

  private PrefilteredPattern(Pattern pattern) {
    this.pattern = pattern;
    empty = classify("");
  }

  /** Word boundaries are those of {@link WordPatterns}. */
  public static PrefilteredPattern compile(String regex) {
    return new PrefilteredPattern(WordPatterns.compile(regex));
  }

  public Pattern pattern() {
    return pattern;
  }

  public boolean isFoundIn(String text) {
    return find(text, 0) != null;
  }

  /** Tells whether all of the text matches. */
  public boolean matches(String text) {
    return mayBegin(text, 0) && pattern.matcher(text).matches();
  }

  /** Returns a matcher that stands on the match that begins at the offset, or null. */
  public @Nullable Matcher matchAt(String text, int at) {
    Matcher matcher = mayBegin(text, at) ? matcher(text).region(at, text.length()) : null;
    return matcher != null && matcher.lookingAt() ? matcher : null;
  }

  /** Returns a matcher that stands on the first match at or after the offset, or null. */
  public @Nullable Matcher find(String text, int from) {
    Matcher matcher = null;
    for (int at = from; at <= text.length(); at++) {
      if (mayBegin(text, at)) {
        if (matcher == null) {
          matcher = matcher(text);
        }
        if (matcher.region(at, text.length()).lookingAt()) {
          return matcher;
        }
      }
    }
    return null;
  }

  private Matcher matcher(String text) {
    return pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
  }

  private boolean mayBegin(String text, int start) {
    Prefix prefix = empty;
    for (int at = start; at < text.length(); at++) {
      @Nullable Prefix[] longer = prefix.longer;
      if (longer == null) {
        break;
      }
      char next = text.charAt(at);
      if (next >= ASCII) {
        return at > start || mayBeginWith(next);
      }
      prefix = longer[next];
      if (prefix == null) {
        prefix = classify(text.substring(start, at + 1));
        longer[next] = prefix;
      }
    }
    return prefix.worthTrying;
  }

  private boolean mayBeginWith(char first) {
    byte[] known = beyondAscii;
    if (known == null) {
      known = new byte[Character.MAX_VALUE + 1];
      beyondAscii = known;
    }
    if (known[first] == 0) {
      known[first] = (byte) (Character.isSurrogate(first) || mayGoOn("" + first) ? 1 : -1);
    }
    return known[first] > 0;
  }

  private Prefix classify(String prefix) {
    Matcher matcher = pattern.matcher(prefix);
    boolean matches = matcher.lookingAt();
    if (!matcher.hitEnd()) {
      return matches ? WORTH_TRYING : HOPELESS;
    }
    // Where any word or number may follow, the trie would only fill up with the page's own.
    boolean open = !prefix.isEmpty() && (mayGoOn(prefix + "qx") || mayGoOn(prefix + "97"));
    return open
            || prefix.length() == MAX_PREFIX
            || branchingPrefixes.getAndIncrement() >= MAX_BRANCHING_PREFIXES
        ? WORTH_TRYING
        : new Prefix(new Prefix[ASCII], matches);
  }

  private boolean mayGoOn(String prefix) {
    Matcher matcher = pattern.matcher(prefix);
    return matcher.lookingAt() || matcher.hitEnd();
  }
}
