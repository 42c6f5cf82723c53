package org.sitemeta.index.search.query;

import static org.sitemeta.index.search.query.TermCondition.holdsAny;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.sitemeta.index.terms.Language;
import org.sitemeta.index.terms.Term;

/**
 * One word of a query, and all that stands for it.
 *
 * @param inflections the other stored words with its stem, which count in texts of their language
 * @param completions the longer stored words that start with it, or that it is a part of, as "s" of
 *     "joe's" is of "joes". They count in any text
 * @param byPrefixTerms rows have a term for it as a prefix, which takes the place of completions
 * @param categories the terms of the categories that it names
 */
record WordForms(
    String word,
    Map<Language, Set<String>> inflections,
    Set<String> completions,
    boolean byPrefixTerms,
    List<Long> categories) {

  private static final List<Long> LANGUAGES =
      Arrays.stream(Language.values()).map(Language::term).toList();

  List<Long> exact() {
    return anywhere(List.of(word));
  }

  /** Returns the terms that stand for the word, without its own. */
  List<Long> others() {
    List<Long> terms = othersInTitle();
    terms.addAll(othersElsewhere());
    return terms;
  }

  /** Returns the terms of the word's other forms in a title. */
  List<Long> othersInTitle() {
    return otherForms(Term.TITLE_WORD, Term.TITLE_PREFIX);
  }

  List<Long> othersElsewhere() {
    List<Long> terms = otherForms(Term.OTHER_WORD, Term.OTHER_PREFIX);
    terms.addAll(categories);
    return terms;
  }

  /** Returns the terms of one kind for the word and its inflections. */
  List<Long> whole(Term kind) {
    return Stream.concat(Stream.of(word), inflected()).map(kind::of).toList();
  }

  /** Returns the condition that a row holds the word in some form. */
  TermCondition condition() {
    List<Long> all = exact();
    all.addAll(others());
    TermCondition any = TermCondition.ANY.andAny(all);
    return inflected().allMatch(completions::contains) ? any : any.andCheck(this::languageCheck);
  }

  /** A row that was found by an inflection alone must be in that inflection's language. */
  private String languageCheck(String column) {
    var ways = new StringJoiner(" or ");
    List<String> doubtful = inflected().filter(form -> !completions.contains(form)).toList();
    ways.add("not " + holdsAny(column, anywhere(doubtful)));
    inflections.forEach(
        (language, forms) ->
            ways.add(holdsAny(column, anywhere(forms)) + " and " + isIn(language, column)));
    List<Long> certain = exact();
    certain.addAll(anywhere(completions));
    certain.addAll(categories);
    if (byPrefixTerms) {
      certain.addAll(List.of(Term.TITLE_PREFIX.of(word), Term.OTHER_PREFIX.of(word)));
    }
    return ways.add(holdsAny(column, certain)).toString();
  }

  private static String isIn(Language language, String column) {
    String named = holdsAny(column, List.of(language.term()));
    return language == Language.ENGLISH
        ? "(" + named + " or not " + holdsAny(column, LANGUAGES) + ")"
        : named;
  }

  private Stream<String> inflected() {
    return inflections.values().stream().flatMap(Set::stream).distinct();
  }

  private List<Long> otherForms(Term ofWord, Term ofPrefix) {
    List<Long> terms = new ArrayList<>();
    inflected()
        .filter(form -> !completions.contains(form))
        .forEach(form -> terms.add(ofWord.of(form)));
    completions.forEach(form -> terms.add(ofWord.of(form)));
    if (byPrefixTerms) {
      terms.add(ofPrefix.of(word));
    }
    return terms;
  }

  private static List<Long> anywhere(Collection<String> words) {
    List<Long> terms = new ArrayList<>();
    for (String each : words) {
      terms.add(Term.TITLE_WORD.of(each));
      terms.add(Term.OTHER_WORD.of(each));
    }
    return terms;
  }
}
