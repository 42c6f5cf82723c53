package org.sitemeta.index.search.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.TextTerms;

/**
 * What a typed text matches, as conditions on the terms of adjuncts, profiles or places. A match is
 * exact if it holds every word as it was typed. Otherwise it holds some as an inflection, as a
 * completion or as a category.
 */
public final class TextMatch {
  private static final TermCondition NOTHING = TermCondition.ANY.andAny(List.of());

  private final List<WordForms> words;
  private final List<Long> otherTerms;

  private TextMatch(List<WordForms> words) {
    this.words = words;
    otherTerms = words.stream().flatMap(word -> word.others().stream()).toList();
  }

  /** Looks the words up in the vocabulary, for rows whose terms {@link TextTerms} made. */
  public static TextMatch find(Connection connection, TextQuery query) throws SQLException {
    return find(connection, query, TextTerms.MAX_STORED_PREFIX);
  }

  /** The same for adjuncts, which have no terms for prefixes. */
  static TextMatch findForAdjuncts(Connection connection, TextQuery query) throws SQLException {
    return find(connection, query, 0);
  }

  private static TextMatch find(Connection connection, TextQuery query, int storedPrefix)
      throws SQLException {
    return new TextMatch(
        query.words().isEmpty()
            ? List.of()
            : VocabularyLookup.formsOf(connection, query, storedPrefix));
  }

  /** Returns the condition of all matches. */
  public TermCondition all() {
    TermCondition all = start();
    for (WordForms word : words) {
      all = all.and(word.condition());
    }
    return all;
  }

  /**
   * Divides the matches, best first: the exact ones with all words in the name, the other exact
   * ones, and then the inexact ones likewise. The last two are left out where there can be none.
   */
  public List<TermCondition> tiers() {
    TermCondition named =
        start().andAll(words.stream().map(word -> Term.TITLE_WORD.of(word.word())).toList());
    // No index answers a "not", so these also ask for the terms that it implies.
    TermCondition elsewhere =
        exact().andAny(words.stream().map(word -> Term.OTHER_WORD.of(word.word())).toList());
    List<TermCondition> tiers = new ArrayList<>(List.of(named, elsewhere.andNot(named)));
    if (hasInexact()) {
      TermCondition inexact = inexact();
      tiers.add(inexact.and(inName()));
      elsewhere = words.size() == 1 ? inexact.andAny(words.get(0).othersElsewhere()) : inexact;
      tiers.add(elsewhere.andNot(inName()));
    }
    return tiers;
  }

  TermCondition exact() {
    TermCondition exact = start();
    for (WordForms word : words) {
      exact = exact.andAny(word.exact());
    }
    return exact;
  }

  boolean hasInexact() {
    return !otherTerms.isEmpty();
  }

  TermCondition inexact() {
    return all().andAny(otherTerms).andNot(exact());
  }

  /** Returns the condition that an inexact match has all the words in its name or title. */
  TermCondition inName() {
    TermCondition inName = TermCondition.ANY;
    for (WordForms word : words) {
      List<Long> forms = new ArrayList<>(word.othersInTitle());
      // A match of a query's only word would be exact, and without it this implies the other terms.
      if (words.size() > 1) {
        forms.add(Term.TITLE_WORD.of(word.word()));
      }
      inName = inName.andAny(forms);
    }
    return inName;
  }

  List<WordForms> words() {
    return words;
  }

  private TermCondition start() {
    return words.isEmpty() ? NOTHING : TermCondition.ANY;
  }
}
