package org.sitemeta.parser.values.dates;

import com.ibm.icu.text.DateFormatSymbols;
import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The names of months and weekdays by language. They come from ICU and not from the JDK, so that
 * every JDK gives the same records. They are loaded when the first date needs them.
 */
final class CalendarNames {
  /**
   * What a word means in one language.
   *
   * @param number the month from 1 to 12, or the ISO day of the week
   * @param exact false if the word is only the start of a name
   */
  record Meaning(String language, int number, boolean exact) {}

  private static final String LANGUAGES =
      "af ar be bg bs ca cs cy da de el en es et eu fi fr ga gl he hi hr hu id is it lt lv mk ms nb"
          + " nl nn pl pt ro ru sk sl sq sr sr_Latn sv sw tr uk de_AT es_419 fr_CA";
  private static final Pattern MARKS = Pattern.compile("\\p{Mn}+");
  private static final Pattern NON_LETTERS = Pattern.compile("[^\\p{L}\\p{M}]+");
  private static final int MIN_MONTH_PREFIX = 3;
  private static final int MIN_WEEKDAY_PREFIX = 2;

  private static final Map<String, List<Meaning>> MONTHS = new HashMap<>();
  private static final Map<String, List<Meaning>> WEEKDAYS = new HashMap<>();

  static {
    for (String tag : LANGUAGES.split(" ", -1)) {
      load(new ULocale(tag));
    }
    // Common in German, though the locale data has "Mär".
    add(MONTHS, "mrz", new Meaning("de", 3, true));
    add(MONTHS, "maerz", new Meaning("de", 3, true));
  }

  private CalendarNames() {}

  static List<Meaning> months(String word) {
    return MONTHS.getOrDefault(key(word), List.of());
  }

  static List<Meaning> weekdays(String word) {
    return WEEKDAYS.getOrDefault(key(word), List.of());
  }

  /** Returns the language that most people of the country write. */
  static String languageOf(String country) {
    return ULocale.addLikelySubtags(new ULocale("und_" + country)).getLanguage();
  }

  private static void load(ULocale locale) {
    DateFormatSymbols symbols = new DateFormatSymbols(locale);
    String language = locale.getLanguage();
    for (int usage : new int[] {DateFormatSymbols.FORMAT, DateFormatSymbols.STANDALONE}) {
      for (int width : new int[] {DateFormatSymbols.WIDE, DateFormatSymbols.ABBREVIATED}) {
        String[] months = symbols.getMonths(usage, width);
        for (int month = 1; month <= 12; month++) {
          addName(MONTHS, months[month - 1], MIN_MONTH_PREFIX, language, month);
        }
        // ICU counts from Sunday as 1.
        String[] weekdays = symbols.getWeekdays(usage, width);
        for (int day = 1; day <= 7; day++) {
          addName(WEEKDAYS, weekdays[day % 7 + 1], MIN_WEEKDAY_PREFIX, language, day);
        }
      }
    }
  }

  /** Publishing systems abbreviate a name in their own ways, so each start of it counts. */
  private static void addName(
      Map<String, List<Meaning>> table, String name, int minPrefix, String language, int number) {
    // Of "de març" and "segunda-feira", the longest word tells which it is.
    String longest = "";
    for (String word : NON_LETTERS.split(name, -1)) {
      longest = word.length() > longest.length() ? word : longest;
    }
    String word = key(longest);
    add(table, word, new Meaning(language, number, true));
    for (int length = minPrefix; length < word.length(); length++) {
      add(table, word.substring(0, length), new Meaning(language, number, false));
    }
  }

  private static void add(Map<String, List<Meaning>> table, String word, Meaning meaning) {
    List<Meaning> meanings = table.computeIfAbsent(word, unused -> new ArrayList<>(2));
    if (!meanings.contains(meaning)) {
      meanings.add(meaning);
    }
  }

  private static String key(String word) {
    String decomposed = Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
    return MARKS.matcher(decomposed).replaceAll("").replace('ı', 'i');
  }
}
