package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.text.Utf8;

/**
 * A short text that recurs, such as a predicate, in the form in which {@link Content} hashes it.
 */
final class Term {
  static final int LONGEST = 200;

  /** Threads share it without a lock: a term is immutable, and one that is lost is made again. */
  private static final @Nullable Term[] RECENT = new Term[1024];

  final String text;
  final String storable;

  /** The length in UTF-8. */
  final int size;

  /** The bytes in eights, and last the rest. */
  final long[] words;

  Term(String text) {
    this.text = text;
    storable = Texts.storable(text);
    byte[] utf8 = storable.getBytes(UTF_8);
    size = utf8.length;
    words = new long[size / Long.BYTES + 1];
    for (int i = 0; i < words.length - 1; i++) {
      words[i] = Utf8.word(utf8, i * Long.BYTES);
    }
    words[words.length - 1] = Content.rest(utf8);
  }

  static Term of(String text) {
    int slot = text.hashCode() & (RECENT.length - 1);
    Term term = RECENT[slot];
    if (term == null || !term.text.equals(text)) {
      term = new Term(text);
      RECENT[slot] = term;
    }
    return term;
  }
}
