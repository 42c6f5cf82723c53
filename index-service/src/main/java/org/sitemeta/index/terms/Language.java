package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The languages whose words are stemmed, each with its tags and the countries that write it. */
public enum Language {
  ENGLISH("en", ""),
  ARABIC("ar", "ae bh dz eg iq jo kw lb ma om qa sa tn"),
  ARMENIAN("hy", "am"),
  BASQUE("eu", "eus"),
  BULGARIAN("bg", "bg"),
  CATALAN("ca", "ad cat"),
  CZECH("cs", "cz"),
  DANISH("da", "dk"),
  DUTCH("nl", "be nl"),
  ESTONIAN("et", "ee"),
  FINNISH("fi", "fi"),
  FRENCH("fr", "be ch fr lu mc"),
  GERMAN("de", "at ch de li lu"),
  GREEK("el", "cy gr"),
  HINDI("hi", ""),
  HUNGARIAN("hu", "hu"),
  INDONESIAN("id", "id"),
  ITALIAN("it", "it sm"),
  LATVIAN("lv", "lv"),
  LITHUANIAN("lt", "lt"),
  NORWEGIAN("no nb nn", "no"),
  PORTUGUESE("pt", "ao br mz pt"),
  ROMANIAN("ro", "md ro"),
  RUSSIAN("ru", "by ru su xn--p1ai"),
  SERBIAN("sr hr bs", "ba hr rs"),
  SPANISH("es", "ar bo cl co cr cu do ec es gt hn mx ni pa pe py sv uy ve"),
  SWEDISH("sv", "se"),
  TURKISH("tr", "tr");

  private static final List<Language> ONLY_ENGLISH = List.of(ENGLISH);
  private static final Map<String, List<Language>> BY_TAG = new HashMap<>();
  private static final Map<String, List<Language>> BY_COUNTRY = new HashMap<>();

  static {
    for (Language language : values()) {
      for (String tag : language.tags.split(" ", 0)) {
        BY_TAG.put(tag, List.of(language));
      }
      if (!language.countries.isEmpty()) {
        for (String country : language.countries.split(" ", 0)) {
          BY_COUNTRY.computeIfAbsent(country, key -> new ArrayList<>(ONLY_ENGLISH)).add(language);
        }
      }
    }
    BY_COUNTRY.replaceAll((country, languages) -> List.copyOf(languages));
  }

  private final String tags;
  private final String countries;
  private final String code;
  private final long term;

  Language(String tags, String countries) {
    this.tags = tags;
    this.countries = countries;
    code = tags.substring(0, 2);
    term = Term.LANGUAGE.of(code);
  }

  /**
   * Returns the languages by which a text is stemmed. Without a tag these are English and those of
   * its country, or else of its host's ending. A language that has no stemmer counts as English.
   */
  static List<Language> of(@Nullable String tag, @Nullable String country, String host) {
    if (tag != null && tag.length() >= 2) {
      if (tag.length() == 2 || !Character.isLetter(tag.charAt(2))) {
        return BY_TAG.getOrDefault(tag.substring(0, 2).toLowerCase(Locale.ROOT), ONLY_ENGLISH);
      }
    }
    String where = country == null ? host.substring(host.lastIndexOf('.') + 1) : country;
    return BY_COUNTRY.getOrDefault(where.toLowerCase(Locale.ROOT), ONLY_ENGLISH);
  }

  /** Adds the terms that name a text's languages. Most texts are English alone, and need none. */
  static void addTerms(List<Language> languages, TermSet terms) {
    if (!languages.equals(ONLY_ENGLISH)) {
      languages.forEach(language -> terms.add(language.term));
    }
  }

  /** Returns its ISO 639 code, as the vocabulary stores it. */
  public String code() {
    return code;
  }

  /** Returns the term that its texts hold, unless they are English alone. */
  public long term() {
    return term;
  }
}
