package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.List;

/** The distinct words of the rows that are stored together, for the vocabulary. */
public final class WordList {
  /** A longer word is found only as it is written. */
  public static final int MAX_LENGTH = 40;

  private final TermSet seen = new TermSet(255);
  private final List<Word> words = new ArrayList<>();

  /**
   * A word as a text of one language has it.
   *
   * @param hash of the two
   */
  public record Word(String text, Language language, long hash) {}

  public List<Word> words() {
    return words;
  }

  /** Tells whether a word is also found by its stem and its prefixes. */
  static boolean takes(char[] text, int from, int until) {
    return until - from >= 2 && until - from <= MAX_LENGTH && !Tokenizer.isUnspaced(text, from);
  }

  /** Adds a word, whose {@link Term#OTHER_WORD} term the caller has at hand. */
  void add(char[] text, int from, int until, long term, List<Language> languages) {
    if (!takes(text, from, until)) {
      return;
    }
    for (int i = 0; i < languages.size(); i++) {
      Language language = languages.get(i);
      long hash = term ^ language.term();
      if (!seen.contains(hash)) {
        seen.add(hash);
        words.add(new Word(new String(text, from, until - from), language, hash));
      }
    }
  }
}
