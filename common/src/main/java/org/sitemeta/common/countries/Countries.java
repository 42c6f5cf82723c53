package org.sitemeta.common.countries;

import static java.util.stream.Collectors.flatMapping;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final Set<String> CODES =
      Stream.concat(Arrays.stream(Locale.getISOCountries()), Stream.of("XK"))
          .collect(toUnmodifiableSet());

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

  private static final Map<String, List<String>> OTHER_NAMES_BY_CODE =
      OTHER_NAMES
          .lines()
          .collect(
              groupingBy(
                  line -> line.substring(0, 2),
                  flatMapping(line -> Stream.of(line.substring(3).split(",", -1)), toList())));

  /** "United States (US)", "DE - Deutschland", "Schweiz / Suisse". */
  private static final Pattern TWO_SPELLINGS =
      Pattern.compile("([^(/]+?)\\s*(?:\\(|/|\\s[-–]\\s)\\s*([^()]+)\\)?");

  private static final List<Locale> MAJOR_LANGUAGES =
      Stream.of("de fr es it pt nl pl sv da nb fi cs ru tr ja zh".split(" ", -1))
          .map(Locale::forLanguageTag)
          .toList();

  private static final Map<String, Set<String>> SPELLINGS = new ConcurrentHashMap<>();

  private static final Map<String, String> ENGLISH = english();

  // Locale data is slow to load, so each table is made only when the one before it fails.
  private static final class MajorLanguages {
    static final Map<String, String> NAMES = names(MAJOR_LANGUAGES.stream());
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
    // Most texts are a code already.
    String code = text.length() == 2 && CODES.contains(text) ? text : ENGLISH.get(key(text));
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

  /**
   * The usual ways to write the country with this alpha-2 code: its codes, with and without points,
   * and its names in English, in the major languages and in its own.
   */
  public static Set<String> spellings(String code) {
    return SPELLINGS.computeIfAbsent(code, Countries::findSpellings);
  }

  private static Set<String> findSpellings(String code) {
    Set<String> names = new HashSet<>(Set.of(code, alpha3(code)));
    names.addAll(OTHER_NAMES_BY_CODE.getOrDefault(code, List.of()));
    Stream.of(
            Stream.of(Locale.ENGLISH),
            MAJOR_LANGUAGES.stream(),
            Arrays.stream(Locale.getAvailableLocales())
                .filter(own -> own.getCountry().equals(code)))
        .flatMap(languages -> languages)
        .forEach(language -> names.add(region(code).getDisplayCountry(language)));
    String english = region(code).getDisplayCountry(Locale.ENGLISH);
    Set<String> spellings = new HashSet<>(names);
    spellings.addAll(List.of("The " + english, english + ".", english.replace("&", "and")));
    for (String name : names) {
      spellings.add(Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", ""));
      if (name.matches("[A-Z]{2,3}")) {
        String dotted = String.join(".", name.split("", 0));
        spellings.addAll(List.of(dotted, dotted + ".", name + ".", english + " (" + name + ")"));
      }
    }
    // A foreign name may be another country's in English.
    spellings.removeIf(
        spelling -> ENGLISH.containsKey(key(spelling)) && !code.equals(ENGLISH.get(key(spelling))));
    return Set.copyOf(spellings);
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
      names.put(key(alpha3(code)), code);
    }
    OTHER_NAMES_BY_CODE.forEach(
        (code, others) -> others.forEach(name -> names.put(key(name), code)));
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

  private static String alpha3(String code) {
    return code.equals("XK") ? "XKX" : region(code).getISO3Country();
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
