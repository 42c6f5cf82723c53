package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a site calls itself, by its domain and its page, for telling its own from others'. */
final class Brand {
  /** The likeness of a name that spells the domain. */
  static final int SAME = 4;

  private static final Pattern AFFIXES = Pattern.compile("(?:the)?(?:inc|llc|ltd|co|corp|gmbh)?");

  private final List<String> labels = new ArrayList<>(2);
  private final List<String> texts;
  private final Map<String, Integer> likenesses = new HashMap<>();
  private @Nullable List<List<String>> names;

  /**
   * @param texts titles and labels that hold the site's names
   */
  Brand(List<String> hosts, List<String> texts) {
    for (String host : hosts) {
      if (!labels.contains(Sites.label(host))) {
        labels.add(Sites.label(host));
      }
    }
    this.texts = texts;
  }

  /** Most pages declare no business, and are never asked for these. */
  private List<List<String>> names() {
    if (names == null) {
      names = new ArrayList<>();
      for (String text : texts) {
        for (String segment : NameText.segments(text)) {
          List<String> words = NameText.coreWords(segment);
          if (!words.isEmpty() && !names.contains(words)) {
            names.add(words);
          }
        }
      }
    }
    return names;
  }

  /** Tells whether the host is of the site's domain, or of the same name under another ending. */
  boolean owns(String host) {
    return labels.contains(Sites.label(host));
  }

  /** Tells whether the name is the site's, or begins as one of the site's names does. */
  boolean matches(String name) {
    for (String segment : NameText.segments(name)) {
      List<String> words = NameText.coreWords(segment);
      if (likeness(segment) >= 2
          || names().stream().anyMatch(own -> NameText.startAlike(own, words))) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a handle or a file name, which has no spaces, holds the site's name. */
  boolean occursIn(String handle) {
    String letters = String.join("", NameText.words(handle));
    for (String label : labels) {
      if (overlap(label, letters)) {
        return true;
      }
    }
    for (List<String> words : names()) {
      if (words.size() < 5 && overlap(String.join("", words), letters)) {
        return true;
      }
    }
    return false;
  }

  private static boolean overlap(String name, String letters) {
    return letters.equals(name)
        || (name.length() >= 3 && letters.contains(name))
        || (letters.length() >= 4 && name.contains(letters))
        || commonStart(name, letters) >= 5;
  }

  /** A quick test that a text may spell the domain. */
  boolean startsLike(String text) {
    for (String label : labels) {
      if (label.regionMatches(true, 0, text, 0, 1)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how well the name accounts for the domain: 0 for not at all, up to {@link #SAME}. */
  int likeness(@Nullable String name) {
    return name == null ? 0 : likenesses.computeIfAbsent(name, this::bestLikeness);
  }

  private int bestLikeness(String name) {
    // A German domain spells an umlaut with two letters.
    String spelledOut = name.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue");
    int best = 0;
    for (String label : labels) {
      best = Math.max(best, likeness(label, name));
      if (!spelledOut.equals(name)) {
        best = Math.max(best, likeness(label, spelledOut));
      }
    }
    return best;
  }

  private static int likeness(String label, String name) {
    List<String> all = NameText.words(name);
    List<String> core = NameText.coreWords(name);
    String letters = String.join("", core);
    if (letters.isEmpty()) {
      return 0;
    }
    String whole = String.join("", all);
    if (letters.equals(label)
        || whole.equals(label)
        || (label.contains(letters) && AFFIXES.matcher(label.replace(letters, "")).matches())) {
      return SAME;
    }
    if (letters.startsWith(label)
        || abbreviates(label, all, 0, 0, 0)
        || abbreviates(label, core, 0, 0, 0)) {
      return 3;
    }
    if ((letters.length() >= 3 && label.startsWith(letters))
        || (label.length() >= 4 && letters.contains(label))
        || (letters.length() >= Math.max(4, label.length() / 2) && label.contains(letters))) {
      return 2;
    }
    return commonStart(label, letters) >= Math.max(3, Math.min(5, core.get(0).length())) ? 1 : 0;
  }

  /** Tells whether the label is the starts of the first words, at least two, run together. */
  private static boolean abbreviates(
      String label, List<String> words, int at, int word, int skipped) {
    if (at == label.length()) {
      return word - skipped >= 2 && words.size() - word <= 2;
    }
    if (word == words.size() || words.size() > 7) {
      return false;
    }
    for (int length = commonStart(label.substring(at), words.get(word)); length > 0; length--) {
      if (abbreviates(label, words, at + length, word + 1, skipped)) {
        return true;
      }
    }
    return word > 0 && skipped == 0 && abbreviates(label, words, at, word + 1, 1);
  }

  private static int commonStart(String one, String other) {
    int length = 0;
    while (length < Math.min(one.length(), other.length())
        && one.charAt(length) == other.charAt(length)) {
      length++;
    }
    return length;
  }
}
