package org.sitemeta.index.search.query;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.terms.TextTerms;
import org.sitemeta.index.terms.Tokenizer;

/**
 * The text of the parameter {@code q}.
 *
 * @param words the distinct ones; none if the text has only signs, and then nothing matches
 * @param prefix the last word, which may be unfinished; null if it is too short or came before
 * @param joined for each part of a word with an apostrophe, that word without it
 */
public record TextQuery(
    List<String> words, @Nullable String prefix, Map<String, Set<String>> joined) {
  static final int MAX_WORDS = 100;

  /** Splits the text, or refuses the request. */
  public static TextQuery parse(String text) {
    List<String> typed = Tokenizer.ofQueryWithRepeats(text);
    List<String> words = typed.stream().distinct().toList();
    if (words.size() > MAX_WORDS) {
      throw QueryParameters.invalid("q", "may have at most " + MAX_WORDS + " different words");
    }
    String last = typed.isEmpty() ? "" : typed.get(typed.size() - 1);
    boolean open = last.length() >= TextTerms.MIN_PREFIX && typed.indexOf(last) == typed.size() - 1;
    return new TextQuery(words, open ? last : null, Tokenizer.joinedAtApostrophes(text));
  }
}
