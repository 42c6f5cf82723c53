package org.sitemeta.index.terms;

/**
 * The kinds of entry in the one inverted index. An entry is a 64-bit hash of its kind and text:
 * PostgreSQL compares numbers much faster than text, and no text is too long or needs quoting.
 *
 * <p>The codes and the hash are stored. Changing either needs the terms of every row made again.
 */
public enum Term {
  /** A word of the title. */
  TITLE_WORD('t'),
  /** A word that is not in the title. */
  OTHER_WORD('w'),
  /** The first letters of a longer word of a profile's or place's name: see {@link TextTerms}. */
  TITLE_PREFIX('b'),
  /** The same of another word, unless the name has that prefix too. */
  OTHER_PREFIX('o'),
  /** The number of distinct words in the title, up to {@link Tokenizer#LONG_TITLE}. */
  TITLE_LENGTH('l'),
  DOMAIN('d'),
  FORMAT('f'),
  KIND('k'),
  ADJUNCT_NAME('n'),
  /** A subject, in the form that {@link SubjectKeys} gives. */
  SUBJECT('s'),
  /** {@code name:step}, folded, for each step of each facet. */
  FACET_STEP('c'),
  /** A cell of the {@link GeoGrid}. */
  CELL('g'),
  /** A {@link HashSlice} of all adjuncts. */
  SLICE('h'),
  /** {@code facet:name}, folded, of an XFML topic. */
  TOPIC_NAME('x'),
  /** A key by which a merge rule or a child names an XFML topic. */
  TOPIC_KEY('y'),
  /** The key of a topic that an XFML topic asks to be merged with. */
  MERGE_KEY('m'),
  /** One topic of one map that an XFML page is filed under, directly or through a descendant. */
  FILED_UNDER('u'),
  /** {@code filter:value}, for each value that a profile can be filtered by. */
  PROFILE_VALUE('p'),
  /** A {@link Language} by which the row's words are stemmed. */
  LANGUAGE('a'),
  /** The schema.org type that a row's NAICS code stands for. */
  CATEGORY('e'),
  /** A general schema.org type that a row declares itself, not through a subtype. */
  DECLARED_TYPE('i');

  private final char code;

  Term(char code) {
    this.code = code;
  }

  /** Returns the entry of this kind for the text. */
  public long of(String text) {
    return of(text.toCharArray(), 0, text.length());
  }

  long of(char[] text, int from, int until) {
    // Multiplying carries each character upward, and the shift brings the high bits back down.
    long hash = (0xcbf29ce484222325L ^ code) * 0x100000001b3L;
    for (int i = from; i < until; i++) {
      hash = (hash ^ text[i]) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    hash *= 0xff51afd7ed558ccdL;
    return hash ^ (hash >>> 32);
  }
}
