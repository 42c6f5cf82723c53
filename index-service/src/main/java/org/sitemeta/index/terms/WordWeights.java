package org.sitemeta.index.terms;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/**
 * Chooses the words under which an adjunct is found, and weighs each from 1 to 255. A weight
 * depends on that adjunct alone, so writing one adjunct never reorders others.
 */
final class WordWeights {
  private static final int TITLE_CHARACTERS = 1_000;
  private static final int DESCRIPTION_CHARACTERS = 20_000;
  private static final int LABEL_CHARACTERS = 4_000;
  private static final int LITERAL_CHARACTERS = 2_000;

  private static final int DESCRIPTION_BOOST = 4;
  private static final int LABEL_BOOST = 3;
  private static final int LITERAL_BOOST = 1;

  /** The number of words at which a text counts as neither short nor long. */
  private static final double USUAL_LENGTH = 50;

  /** About how many terms an adjunct has besides its words. */
  private static final int OTHER_TERMS = 12;

  private static final Pattern TAG = Pattern.compile("</?[a-zA-Z][^<>]*>");

  private final TermSet titleWords = new TermSet(7);
  private final Set<String> textsRead = new HashSet<>();
  private final TermSet boosts = new TermSet(31);
  private final List<Language> languages;
  private final WordList vocabulary;
  private int length;

  private WordWeights(List<Language> languages, WordList vocabulary) {
    this.languages = languages;
    this.vocabulary = vocabulary;
  }

  /** Returns the weight of each word's term, and the term of the title's length with none. */
  static TermSet of(Adjunct adjunct, List<Language> languages, WordList vocabulary) {
    var words = new WordWeights(languages, vocabulary);
    words.readTitle(adjunct.getTitle());
    words.read(adjunct.getDescription(), DESCRIPTION_BOOST, DESCRIPTION_CHARACTERS);
    words.readLabels(adjunct);
    words.readLiterals(adjunct.getStatements());
    words.readCodeNames(adjunct.getFacets());
    return words.weigh();
  }

  private void readTitle(@Nullable String title) {
    if (title != null) {
      textsRead.add(title);
      Tokenizer.ofText(
          Truncation.truncate(title, TITLE_CHARACTERS),
          (word, from, until) -> {
            titleWords.add(Term.TITLE_WORD.of(word, from, until));
            vocabulary.add(word, from, until, Term.OTHER_WORD.of(word, from, until), languages);
          });
    }
  }

  private void readLabels(Adjunct adjunct) {
    int room = LABEL_CHARACTERS;
    for (Facet facet : adjunct.getFacets()) {
      for (String step : facet.getPath()) {
        room = read(step, LABEL_BOOST, room);
      }
    }
    room = LABEL_CHARACTERS;
    for (Place place : adjunct.getPlaces()) {
      room = read(place.getAddress(), LABEL_BOOST, room);
      room = read(place.getLocality(), LABEL_BOOST, room);
      room = read(place.getRegion(), LABEL_BOOST, room);
      room = read(place.getPostalCode(), LABEL_BOOST, room);
      room = read(place.getCountry(), LABEL_BOOST, room);
    }
  }

  private void readLiterals(List<Statement> statements) {
    int room = LITERAL_CHARACTERS;
    for (Statement statement : statements) {
      String text = statement.getObject();
      if (room > 0
          && !statement.getResource()
          && !isUrl(text)
          && !XfmlTopic.isBookkeeping(statement)) {
        room = read(text.indexOf('<') < 0 ? text : withoutTags(text), LITERAL_BOOST, room);
      }
    }
  }

  /** These come last and have room of their own, so they displace none of the site's words. */
  private void readCodeNames(List<Facet> facets) {
    int room = LABEL_CHARACTERS;
    for (Facet facet : facets) {
      String code = Categories.naicsCodeOf(facet);
      if (code != null) {
        room = read(Categories.name(Categories.NAICS, code), LITERAL_BOOST, room);
      }
    }
  }

  /** Reads as much of a text as there is room for, once, and returns the room that is left. */
  private int read(@Nullable String text, int boost, int room) {
    if (text == null || room <= 0 || !textsRead.add(text)) {
      return room;
    }
    Tokenizer.ofText(
        Truncation.truncate(text, room),
        (word, from, until) -> {
          length++;
          if (!titleWords.contains(Term.TITLE_WORD.of(word, from, until))) {
            long term = Term.OTHER_WORD.of(word, from, until);
            boosts.add(term, boost);
            vocabulary.add(word, from, until, term, languages);
          }
        });
    return room - text.length();
  }

  /** A short title weighs most. Elsewhere repeats add less and less, and length dilutes. */
  private TermSet weigh() {
    var weights = new TermSet(titleWords.size() + boosts.size() + OTHER_TERMS);
    int titleWeight = Math.max(1, 255 * 8 / (7 + titleWords.size()));
    for (int i = 0; i < titleWords.size(); i++) {
      weights.add(titleWords.term(i), titleWeight);
    }
    weights.add(Term.TITLE_LENGTH.of("" + Math.min(titleWords.size(), Tokenizer.LONG_TITLE)));
    double half = DESCRIPTION_BOOST * (0.75 + 0.25 * Math.min(4, length / USUAL_LENGTH));
    for (int i = 0; i < boosts.size(); i++) {
      int boost = boosts.number(i);
      weights.add(boosts.term(i), (int) Math.ceil(255 * (boost / (boost + half))));
    }
    return weights;
  }

  private static String withoutTags(String markup) {
    return TAG.matcher(Truncation.truncate(markup, DESCRIPTION_CHARACTERS)).replaceAll(" ");
  }

  private static boolean isUrl(String text) {
    return (text.startsWith("http://") || text.startsWith("https://")) && text.indexOf(' ') < 0;
  }
}
