package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Utf8;

/**
 * A short text that recurs, such as a predicate, in the form in which {@link AdjunctDigest} hashes
 * it.
 */
final class EncodedTerm {
  static final int MAX_LENGTH = 200;

  /** Threads share it without a lock: a term is immutable, and one that is lost is made again. */
  private static final @Nullable EncodedTerm[] RECENT = new EncodedTerm[1024];

  final String text;
  final String storable;

  /** The length in UTF-8. */
  final int size;

  /** The bytes in eights, and last the rest. */
  final long[] words;

  EncodedTerm(String text) {
    this.text = text;
    storable = Texts.storable(text);
    byte[] utf8 = storable.getBytes(UTF_8);
    size = utf8.length;
    words = new long[size / Long.BYTES + 1];
    for (int i = 0; i < words.length - 1; i++) {
      words[i] = Utf8.word(utf8, i * Long.BYTES);
    }
    words[words.length - 1] = AdjunctDigest.rest(utf8);
  }

  static EncodedTerm of(String text) {
    int slot = text.hashCode() & (RECENT.length - 1);
    EncodedTerm term = RECENT[slot];
    if (term == null || !term.text.equals(text)) {
      term = new EncodedTerm(text);
      RECENT[slot] = term;
    }
    return term;
  }
}
