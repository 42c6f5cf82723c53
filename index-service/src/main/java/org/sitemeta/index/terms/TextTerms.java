package org.sitemeta.index.terms;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Category;

/**
 * Gathers the terms of a row whose words have no weights, such as a profile or a place. The words
 * and their shortest prefixes are stored: a query finds their other forms through the vocabulary.
 */
public final class TextTerms {
  /** One letter starts too many words to mean any of them. */
  public static final int MIN_PREFIX = 2;

  /** A prefix up to this long starts thousands of words, too many to look each one up. */
  public static final int MAX_STORED_PREFIX = 3;

  private static final int MAX_TEXT = 1_000;

  private final TermSet terms = new TermSet(127);
  private final List<Language> languages;
  private final WordList words;

  /** Starts a row of a site. Its words are also noted in the list, for the vocabulary. */
  public TextTerms(@Nullable String languageTag, String site, WordList words) {
    this(languageTag, null, site, words);
  }

  /** Also takes the row's country, which tells the language where there is no tag. */
  public TextTerms(
      @Nullable String languageTag, @Nullable String country, String site, WordList words) {
    this.languages = Language.of(languageTag, country, site);
    this.words = words;
    Language.addTerms(languages, terms);
  }

  /** Adds words that rank the row first. Names go before other text, which then repeats none. */
  public void addName(@Nullable String name) {
    addWords(name, Term.TITLE_WORD);
  }

  public void addText(@Nullable String text) {
    addWords(text, Term.OTHER_WORD);
  }

  /** Returns a site's name as it is stored and, where that differs, as people write it. */
  public static List<String> spellingsOf(String site) {
    String written = Hosts.toUnicode(site);
    return written.equals(site) ? List.of(site) : List.of(site, written);
  }

  /** Adds what {@link Categories#termsOf} asks for, and the words of the label and of a code. */
  public void addCategory(Category category) {
    Categories.storedTerms(category).forEach(terms::add);
    addText(category.getLabel());
    if (category.getScheme().equals(Categories.NAICS)) {
      addText(Categories.name(Categories.NAICS, category.getCode()));
    }
  }

  public void add(long term) {
    terms.add(term);
  }

  public long[] toArray() {
    return terms.toArray();
  }

  private void addWords(@Nullable String text, Term kind) {
    if (text == null) {
      return;
    }
    Tokenizer.ofText(
        Truncation.truncate(text, MAX_TEXT),
        (word, from, until) -> {
          long inName = Term.TITLE_WORD.of(word, from, until);
          if (!terms.contains(inName)) {
            long elsewhere = Term.OTHER_WORD.of(word, from, until);
            terms.add(kind == Term.TITLE_WORD ? inName : elsewhere);
            words.add(word, from, until, elsewhere, languages);
            if (WordList.takes(word, from, until)) {
              addPrefixes(word, from, until, kind);
            }
          }
        });
  }

  private void addPrefixes(char[] word, int from, int until, Term kind) {
    for (int end = from + MIN_PREFIX; end <= from + MAX_STORED_PREFIX && end < until; end++) {
      long inName = Term.TITLE_PREFIX.of(word, from, end);
      if (!terms.contains(inName)) {
        terms.add(kind == Term.TITLE_WORD ? inName : Term.OTHER_PREFIX.of(word, from, end));
      }
    }
  }
}
