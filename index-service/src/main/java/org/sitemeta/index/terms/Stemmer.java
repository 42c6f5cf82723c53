package org.sitemeta.index.terms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.ar.ArabicStemFilter;
import org.apache.lucene.analysis.bg.BulgarianStemFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.cz.CzechStemFilter;
import org.apache.lucene.analysis.de.GermanNormalizationFilter;
import org.apache.lucene.analysis.el.GreekStemFilter;
import org.apache.lucene.analysis.es.SpanishPluralStemFilter;
import org.apache.lucene.analysis.hi.HindiNormalizationFilter;
import org.apache.lucene.analysis.hi.HindiStemFilter;
import org.apache.lucene.analysis.id.IndonesianStemFilter;
import org.apache.lucene.analysis.lv.LatvianStemFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.pattern.PatternReplaceFilter;
import org.apache.lucene.analysis.pt.PortugueseMinimalStemFilter;
import org.apache.lucene.analysis.snowball.SnowballFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.tartarus.snowball.ext.ArmenianStemmer;
import org.tartarus.snowball.ext.BasqueStemmer;
import org.tartarus.snowball.ext.CatalanStemmer;
import org.tartarus.snowball.ext.DanishStemmer;
import org.tartarus.snowball.ext.DutchStemmer;
import org.tartarus.snowball.ext.EnglishStemmer;
import org.tartarus.snowball.ext.EstonianStemmer;
import org.tartarus.snowball.ext.FinnishStemmer;
import org.tartarus.snowball.ext.FrenchStemmer;
import org.tartarus.snowball.ext.GermanStemmer;
import org.tartarus.snowball.ext.HungarianStemmer;
import org.tartarus.snowball.ext.ItalianStemmer;
import org.tartarus.snowball.ext.LithuanianStemmer;
import org.tartarus.snowball.ext.NorwegianStemmer;
import org.tartarus.snowball.ext.PortugueseStemmer;
import org.tartarus.snowball.ext.RomanianStemmer;
import org.tartarus.snowball.ext.RussianStemmer;
import org.tartarus.snowball.ext.SerbianStemmer;
import org.tartarus.snowball.ext.SpanishStemmer;
import org.tartarus.snowball.ext.SwedishStemmer;
import org.tartarus.snowball.ext.TurkishStemmer;

/**
 * Gives the stem of a word, by Lucene's filters for its language. Words come without accents, since
 * people type them so. That is why an ending that a filter knows only with its accent is mended
 * first. So are the regular plurals that it misses.
 *
 * <p>Lucene is loaded when this class is first used. Stems are stored in the vocabulary.
 */
public final class Stemmer extends Analyzer {
  private static final Map<Language, Stemmer> ALL = new EnumMap<>(Language.class);

  static {
    for (Language language : Language.values()) {
      ALL.put(language, new Stemmer(language));
    }
  }

  private final Language language;

  private Stemmer(Language language) {
    this.language = language;
  }

  /** Takes a word from {@link Tokenizer}. One that has a digit is its own stem. */
  public static String stem(String word, Language language) {
    if (word.chars().anyMatch(Character::isDigit)) {
      return word;
    }
    try (TokenStream tokens = Objects.requireNonNull(ALL.get(language)).tokenStream("", word)) {
      CharTermAttribute token = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      String stem = tokens.incrementToken() && token.length() > 0 ? token.toString() : word;
      tokens.end();
      return stem;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    var word = new KeywordTokenizer();
    return new TokenStreamComponents(word, filters(new ASCIIFoldingFilter(word)));
  }

  private TokenStream filters(TokenStream in) {
    return switch (language) {
      case ARABIC -> new ArabicStemFilter(new ArabicNormalizationFilter(in));
      case ARMENIAN -> new SnowballFilter(in, new ArmenianStemmer());
      case BASQUE -> new SnowballFilter(in, new BasqueStemmer());
      case BULGARIAN -> new BulgarianStemFilter(in);
      case CATALAN -> new SnowballFilter(in, new CatalanStemmer());
      case CZECH -> new CzechStemFilter(in);
      case DANISH -> new SnowballFilter(in, new DanishStemmer());
      case DUTCH -> dutch(in);
      case ENGLISH -> new SnowballFilter(irregularPlurals(in), new EnglishStemmer());
      case ESTONIAN -> new SnowballFilter(in, new EstonianStemmer());
      case FINNISH -> new SnowballFilter(in, new FinnishStemmer());
      case FRENCH ->
          new SnowballFilter(replace(in, "(?<=.[eo]u)x$|(?<=..[aiou])s$", ""), new FrenchStemmer());
      case GERMAN -> german(in);
      case GREEK -> new GreekStemFilter(in);
      case HINDI -> new HindiStemFilter(new HindiNormalizationFilter(in));
      case HUNGARIAN -> new SnowballFilter(in, new HungarianStemmer());
      case INDONESIAN -> new IndonesianStemFilter(in);
      case ITALIAN -> replace(new SnowballFilter(in, new ItalianStemmer()), "(?<=if)ic$", "");
      case LATVIAN -> new LatvianStemFilter(in);
      case LITHUANIAN -> new SnowballFilter(in, new LithuanianStemmer());
      case NORWEGIAN -> new SnowballFilter(in, new NorwegianStemmer());
      case PORTUGUESE ->
          new SnowballFilter(
              new PortugueseMinimalStemFilter(replace(in, "(?<=.)[ao]es$", "ao")),
              new PortugueseStemmer());
      case ROMANIAN ->
          new SnowballFilter(replace(in, "(?<=...)uri(le)?$", ""), new RomanianStemmer());
      case RUSSIAN -> new SnowballFilter(replace(in, "(?<=[еиоы])и$", "й"), new RussianStemmer());
      case SERBIAN -> new SnowballFilter(in, new SerbianStemmer());
      case SPANISH -> new SnowballFilter(new SpanishPluralStemFilter(in), new SpanishStemmer());
      case SWEDISH -> new SnowballFilter(in, new SwedishStemmer());
      case TURKISH -> new SnowballFilter(replace(in, "(?<=..)l[ae]ri?$", ""), new TurkishStemmer());
    };
  }

  /** Snowball cuts the s from "Kurs" and keeps it in "Kurse", so it goes from both. */
  private static TokenStream german(TokenStream in) {
    var singular =
        new GermanNormalizationFilter(replace(in, "(?<=..[aoy]|xi)s$|(?<=..in)nen$", ""));
    return replace(
        new SnowballFilter(singular, new GermanStemmer()), "(?<=..[bdfghklmnrst])s$", "");
  }

  /** A plural voices the last consonant, as in "huizen" and "bedrijven". */
  private static TokenStream dutch(TokenStream in) {
    var stem =
        new SnowballFilter(replace(in, "(?<=..e[lmnr]|..je|..[ao])s$", ""), new DutchStemmer());
    return replace(replace(replace(stem, "z$", "s"), "v$", "f"), "(?<=..[^aeiouj])s$", "");
  }

  private static TokenStream irregularPlurals(TokenStream in) {
    TokenStream out = replace(in, "(?<=^(?:wo|[a-z]{4,9}s|fire|fisher|gentle|)m)en$", "an");
    out = replace(out, "(?<=child)ren$|(?<=^bus)es$", "");
    out = replace(out, "^teeth$", "tooth");
    out = replace(out, "^feet$", "foot");
    out = replace(out, "(?<=kni|wi)ves$", "fe");
    return replace(out, "(?<=cal|hal|lea|loa|scar|shel|thie|wol)ves$", "f");
  }

  private static TokenStream replace(TokenStream in, String ending, String replacement) {
    return new PatternReplaceFilter(in, Pattern.compile(ending), replacement, false);
  }
}
