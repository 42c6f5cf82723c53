package org.sitemeta.parser.values.hours;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.hours.ClockTime.Style;
import org.sitemeta.parser.values.hours.Token.Kind;

/** The words of opening hours in one language, from {@code words.txt} and the JDK's locale data. */
final class Lexicon {
  static final Lexicon ENGLISH = load("en"::equals).get(0);

  /** Locale data is slow to load, and most texts need none but English. */
  private static final class Others {
    static final List<Lexicon> ALL = load(language -> !language.equals("en"));
    static final Set<String> FIRST_WORDS =
        Stream.concat(Stream.of(ENGLISH), ALL.stream())
            .flatMap(each -> each.meanings.keySet().stream())
            .map(key -> key.split("_", -1)[0])
            .collect(Collectors.toSet());
  }

  private final String language;
  private final Map<String, Token> meanings = new HashMap<>();

  private Lexicon(String language) {
    this.language = language;
  }

  static List<Lexicon> others() {
    return Others.ALL;
  }

  /** Tells whether any language knows the word, or a phrase that begins with it. */
  static boolean mayBegin(String key) {
    return ENGLISH.meaning(key) != null || Others.FIRST_WORDS.contains(key);
  }

  /** A word as it is looked up: without case, accents and apostrophes. */
  static String key(String word) {
    String plain = Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
    StringBuilder key = new StringBuilder(plain.length());
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (Character.isLetter(c) || c == '_') {
        key.append(c);
      }
    }
    return key.toString();
  }

  String language() {
    return language;
  }

  /** What a word or phrase means, as a token without a place in the text. */
  @Nullable Token meaning(String key) {
    return meanings.get(key);
  }

  private static List<Lexicon> load(Predicate<String> wanted) {
    Map<String, Lexicon> byLanguage = new LinkedHashMap<>();
    try (InputStream table = Lexicon.class.getResourceAsStream("words.txt")) {
      new String(Objects.requireNonNull(table).readAllBytes(), UTF_8)
          .lines()
          .map(line -> List.of(line.split(" ", -1)))
          .filter(row -> row.size() > 2 && !row.get(0).equals("#") && wanted.test(row.get(0)))
          .forEach(
              row ->
                  byLanguage
                      .computeIfAbsent(row.get(0), Lexicon::new)
                      .add(row.get(1), row.subList(2, row.size())));
    } catch (IOException e) {
      throw new UncheckedIOException("The bundled words of opening hours are unreadable", e);
    }
    byLanguage.values().forEach(Lexicon::addCalendarNames);
    return List.copyOf(byLanguage.values());
  }

  private void add(String name, List<String> words) {
    Token meaning = named(name);
    for (String word : words) {
      meanings.putIfAbsent(key(word.replace('-', '_')), meaning);
      // "Mondays", "montags", "sábados".
      if (Days.NAMES.contains(name) && word.length() > 4) {
        meanings.putIfAbsent(key(word) + "s", meaning);
      }
    }
  }

  private void addCalendarNames() {
    Locale locale = Locale.forLanguageTag(language);
    List<TextStyle> styles = List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT);
    for (DayOfWeek day : DayOfWeek.values()) {
      add(
          Days.NAMES.get(day.getValue() - 1),
          styles.stream().map(style -> day.getDisplayName(style, locale)).toList());
    }
    for (Month month : Month.values()) {
      add("date", styles.stream().map(style -> month.getDisplayName(style, locale)).toList());
    }
  }

  private static Token named(String name) {
    return switch (name) {
      case "mon", "tue", "wed", "thu", "fri", "sat", "sun" -> Token.days(0, 0, Days.named(name));
      case "daily" -> Token.days(0, 0, Days.ALL);
      case "weekdays" -> Token.days(0, 0, Days.WEEKDAYS);
      case "weekend" -> Token.days(0, 0, Days.WEEKEND);
      case "always" -> Token.span(0, 0, TimeSpan.ALL_DAY);
      case "noon" -> Token.time(0, 0, new ClockTime(ClockTime.NOON, Style.PM));
      case "midnight" -> Token.time(0, 0, new ClockTime(0, Style.AM));
      default -> Token.of(Kind.valueOf(name.toUpperCase(Locale.ROOT)), 0, 0);
    };
  }
}
