package org.sitemeta.common.countries;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ISO 3166 alpha-2 codes from codes of two or three letters and from names in any language that the
 * JDK has. Case, accents and punctuation do not count. Thread-safe.
 */
public final class Countries {
  private static final int LONGEST_NAME = 80;

  /** Kosovo's code is not ISO's, but is in general use. */
  private static final List<String> CODES =
      Stream.concat(Arrays.stream(Locale.getISOCountries()), Stream.of("XK")).toList();

  /** Usual names that the JDK lacks, or that only some of its versions have. */
  private static final String OTHER_NAMES =
      """
      AE UAE
      BA Bosnia
      BN Brunei Darussalam
      CD Democratic Republic of the Congo,DR Congo,DRC
      CG Republic of the Congo
      CH Confoederatio Helvetica,SUI
      CI Ivory Coast,Côte d'Ivoire
      CN People's Republic of China,PRC,PR China,Mainland China
      CV Cabo Verde,Cape Verde
      CZ Czech Republic,Česká republika,Tschechische Republik,République tchèque
      DE Federal Republic of Germany,Bundesrepublik Deutschland,BRD,GER
      GB UK,Great Britain,Britain,England,Scotland,Wales,Northern Ireland,Großbritannien
      GB Grossbritannien,Grande-Bretagne,Gran Bretaña,Gran Bretagna,Angleterre,Inglaterra
      GB United Kingdom of Great Britain and Northern Ireland
      GR Hellas
      HK Hong Kong,Hong Kong SAR
      IE Republic of Ireland
      IR Islamic Republic of Iran,Iran Islamic Republic of
      KR Korea,Republic of Korea,Korea Republic of
      MD Republic of Moldova,Moldova Republic of
      MK Macedonia
      MM Myanmar,Burma
      MO Macao,Macau
      MX Estados Unidos Mexicanos
      NL Holland
      PS Palestine
      RU Russian Federation,Российская Федерация
      SA KSA,Kingdom of Saudi Arabia
      SK Slovak Republic,Slovenská republika
      SZ Swaziland
      TL East Timor
      TR Turkey,Türkiye
      TW Taiwan Province of China
      US United States of America,US of A,EE. UU.,EUA,Vereinigte Staaten von Amerika
      US Estados Unidos de América,États-Unis d'Amérique,Stati Uniti d'America
      VA Vatican,Holy See
      """;

  /** "United States (US)", "DE - Deutschland", "Schweiz / Suisse". */
  private static final Pattern TWO_SPELLINGS =
      Pattern.compile("([^(/]+?)\\s*(?:\\(|/|\\s[-–]\\s)\\s*([^()]+)\\)?");

  private static final Map<String, String> ENGLISH = english();

  // Locale data is slow to load, so each table is made only when the one before it fails.
  private static final class MajorLanguages {
    static final Map<String, String> NAMES =
        names(
            Stream.of("de fr es it pt nl pl sv da nb fi cs ru tr ja zh".split(" ", -1))
                .map(Locale::forLanguageTag));
  }

  private static final class AllLanguages {
    static final Map<String, String> NAMES =
        names(
            Arrays.stream(Locale.getAvailableLocales())
                .map(
                    l -> new Locale.Builder().setLanguage(l.getLanguage()).setScript(l.getScript()))
                .map(Locale.Builder::build)
                .distinct());
  }

  private Countries() {}

  /** The alpha-2 code, or null if the text names no country or could name two. */
  public static @Nullable String code(@Nullable String text) {
    if (text == null || text.length() > LONGEST_NAME || text.strip().equalsIgnoreCase("n/a")) {
      return null;
    }
    String code = ENGLISH.get(key(text));
    if (code != null) {
      return code;
    }
    Matcher both = TWO_SPELLINGS.matcher(text.strip());
    if (both.matches()) {
      code = lookUp(key(both.group(1)));
      if (code != null && code.equals(lookUp(key(both.group(2))))) {
        return code;
      }
    }
    return lookUp(key(text));
  }

  /** As {@link #code}, for codes and English names only. It loads no other language's data. */
  public static @Nullable String codeOfEnglish(String text) {
    return text.length() > LONGEST_NAME ? null : ENGLISH.get(key(text));
  }

  private static @Nullable String lookUp(String key) {
    String code = ENGLISH.get(key);
    // A short word in Latin letters is a state's or a province's code rather than a name.
    if (code != null
        || key.isEmpty()
        || (key.length() < 4 && key.charAt(0) < 128)
        || key.chars().anyMatch(Character::isDigit)) {
      return code;
    }
    code = MajorLanguages.NAMES.get(key);
    return code != null ? code : AllLanguages.NAMES.get(key);
  }

  private static Map<String, String> english() {
    Map<String, String> names = names(Stream.of(Locale.ENGLISH));
    for (String code : CODES) {
      names.put(key(code), code);
      names.put(key(code.equals("XK") ? "XKX" : region(code).getISO3Country()), code);
    }
    for (String line : OTHER_NAMES.lines().toList()) {
      for (String name : line.substring(3).split(",", -1)) {
        names.put(key(name), line.substring(0, 2));
      }
    }
    return names;
  }

  private static Map<String, String> names(Stream<Locale> languages) {
    List<Locale> regions = CODES.stream().map(Countries::region).toList();
    Map<String, String> names = new HashMap<>();
    Set<String> ambiguous = new HashSet<>();
    languages.forEach(
        language -> {
          for (Locale region : regions) {
            String name = key(region.getDisplayCountry(language));
            String other = names.putIfAbsent(name, region.getCountry());
            if (other != null && !other.equals(region.getCountry())) {
              ambiguous.add(name);
            }
          }
        });
    names.keySet().removeAll(ambiguous);
    return names;
  }

  private static Locale region(String code) {
    return new Locale.Builder().setRegion(code).build();
  }

  private static String key(String name) {
    String text = name.strip().toLowerCase(Locale.ROOT).replace("&", "and").replace("saint ", "st");
    text = Normalizer.normalize(text, Normalizer.Form.NFKD);
    StringBuilder key = new StringBuilder(text.length());
    for (int i = text.startsWith("the ") ? 4 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Only the accents of European scripts are optional: in others, marks are vowels.
      if (Character.isLetterOrDigit(c) || (c > 0x5ff && c < 0x2000) || Character.isSurrogate(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }
}
