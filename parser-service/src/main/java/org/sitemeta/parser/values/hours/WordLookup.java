package org.sitemeta.parser.values.hours;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.hours.Token.Kind;

/**
 * Gives the words of a text their meanings. "Do" is Thursday in German, Sunday in Spanish and "to"
 * in Polish, so the language that knows most of the text's words decides.
 */
final class WordLookup {
  private static final int LONGEST_PHRASE = 4;

  private final List<Token> tokens;

  /** The languages that fit the text equally well. */
  private final List<Lexicon> best;

  /** The page's language, if it is known, settles a tie. */
  WordLookup(List<Token> tokens, @Nullable String language) {
    this.tokens = tokens;
    best = choose(tokens, language == null ? "" : language.toLowerCase(Locale.ROOT));
  }

  boolean isEnglish() {
    return best.contains(Lexicon.ENGLISH);
  }

  /** The tokens with each word or phrase replaced by its meaning, and fillers left out. */
  List<Token> meanings() {
    List<Token> meanings = new ArrayList<>(tokens.size());
    int at = 0;
    while (at < tokens.size()) {
      Token token = tokens.get(at).is(Kind.WORD) ? phraseAt(at) : tokens.get(at);
      boolean beginsLine = meanings.isEmpty() || meanings.get(meanings.size() - 1).is(Kind.BREAK);
      boolean filler = token.is(Kind.FILLER) || (token.is(Kind.MEAL) && !beginsLine);
      if (!filler && !isPronoun(at)) {
        meanings.add(token);
      }
      while (at < tokens.size() && tokens.get(at).start() < token.end()) {
        at++;
      }
    }
    return meanings;
  }

  private static List<Lexicon> choose(List<Token> tokens, String language) {
    List<String> words = tokens.stream().filter(t -> t.is(Kind.WORD)).map(Token::text).toList();
    if (words.stream()
        .allMatch(word -> word.length() > 1 && Lexicon.ENGLISH.meaning(word) != null)) {
      return List.of(Lexicon.ENGLISH);
    }
    List<Lexicon> best = new ArrayList<>();
    int most = 0;
    for (Lexicon lexicon :
        Stream.concat(Stream.of(Lexicon.ENGLISH), Lexicon.others().stream()).toList()) {
      int score = 2 * score(lexicon, words) + (language.startsWith(lexicon.language()) ? 1 : 0);
      if (score > most) {
        best.clear();
        most = score;
      }
      if (score == most) {
        best.add(lexicon);
      }
    }
    // English and German abbreviations are by far the commonest.
    return List.of("en", "de").contains(best.get(0).language()) ? best.subList(0, 1) : best;
  }

  private static int score(Lexicon lexicon, List<String> words) {
    int score = 0;
    for (String word : words) {
      Token meaning = lexicon.meaning(word);
      if (meaning != null) {
        score += meaning.is(Kind.DAYS) && word.length() > 1 ? 2 : 1;
      }
    }
    return score;
  }

  /** The longest phrase that starts at a word. Its words may be joined by a hyphen or a slash. */
  private Token phraseAt(int index) {
    Token first = tokens.get(index);
    Token found = placed(meaning(first.text()), first, first);
    StringBuilder key = new StringBuilder(first.text());
    int at = index;
    for (int words = 1; words < LONGEST_PHRASE && at + 1 < tokens.size(); words++) {
      Token next = tokens.get(++at);
      if ((next.is(Kind.TO) || next.is(Kind.AND)) && at + 1 < tokens.size()) {
        next = tokens.get(++at);
      }
      if (!next.is(Kind.WORD)) {
        break;
      }
      Token meaning = meaning(key.append('_').append(next.text()).toString());
      found = meaning == null ? found : placed(meaning, first, next);
    }
    return found;
  }

  private @Nullable Token meaning(String key) {
    Token meaning = agreed(best, key);
    if (meaning != null || best.stream().anyMatch(lexicon -> lexicon.meaning(key) != null)) {
      return meaning;
    }
    meaning = key.length() > 1 ? Lexicon.ENGLISH.meaning(key) : null;
    if (meaning != null || (isEnglish() && key.indexOf('_') >= 0)) {
      return meaning;
    }
    // Sites mix languages, but another language's short word is mostly a coincidence.
    meaning = agreed(Lexicon.others(), key);
    return meaning != null && (key.length() > 4 || meaning.is(Kind.AND) || meaning.is(Kind.TO))
        ? meaning
        : null;
  }

  private static @Nullable Token agreed(List<Lexicon> lexicons, String key) {
    Token agreed = null;
    for (Lexicon lexicon : lexicons) {
      Token meaning = lexicon.meaning(key);
      if (meaning != null && agreed != null && !meaning.equals(agreed)) {
        return null;
      }
      agreed = meaning == null ? agreed : meaning;
    }
    return agreed;
  }

  /** In "We are open", "We" is no Wednesday. */
  private boolean isPronoun(int index) {
    if (!tokens.get(index).text().equals("we")
        || index + 1 == tokens.size()
        || !tokens.get(index + 1).is(Kind.WORD)) {
      return false;
    }
    Token next = phraseAt(index + 1);
    return next.isUnknown() || next.text().equals("are") || next.text().equals("open");
  }

  private static Token placed(@Nullable Token meaning, Token first, Token last) {
    return meaning == null
        ? Token.text(Kind.UNKNOWN, first.start(), last.end(), first.text())
        : new Token(
            meaning.kind(),
            first.start(),
            last.end(),
            first.text(),
            meaning.days(),
            meaning.time(),
            meaning.span());
  }
}
