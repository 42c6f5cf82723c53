package org.sitemeta.parser.values.dates;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.dates.CalendarNames.Meaning;

/**
 * Reads a date whose month is named in another language, by rewriting it in English. A name that
 * means two months, as "listopad" does in Polish and Croatian, needs the weekday's language or the
 * site's country to decide.
 */
final class LocalizedDate {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");
  private static final Pattern TWO_DIGITS = Pattern.compile("\\d\\d");

  /** "10h30" and "10.30" after the year. */
  private static final Pattern TIME =
      Pattern.compile("(\\d{4}\\D{1,12}\\d\\d?)(?:\\.| ?h ?)(\\d\\d)(?:\\.(\\d\\d))?(?!\\d)");

  /** What languages put between the parts of a date, such as "of", "at", "year" and "o'clock". */
  private static final Set<String> CONNECTIVES =
      Set.of(
          ("a à às alle am d de del den el em er feira g gada godz h il kl klo la las le m o º ob od"
                  + " om op ora ore r roku u uhr um uur v г года р року в о στις")
              .split(" ", -1));

  private LocalizedDate() {}

  static @Nullable Instant parse(String written, @Nullable String country) {
    if (!TWO_DIGITS.matcher(written).find()) {
      return null;
    }
    String text = TIME.matcher(written).replaceFirst(LocalizedDate::withColons);
    int colon = text.indexOf(':');
    List<MatchResult> names = new ArrayList<>();
    StringBuilder english = new StringBuilder(text);
    for (MatchResult word : WORD.matcher(text).results().toList()) {
      // After the time stand "pm" and the zone, unless the time comes first.
      if (colon > 2 && word.start() > colon) {
        break;
      }
      english.replace(word.start(), word.end(), " ".repeat(word.end() - word.start()));
      if (!CONNECTIVES.contains(word.group().toLowerCase(Locale.ROOT))) {
        names.add(word);
      }
    }
    String numbers = colon > 2 ? english.substring(0, colon - 2) : english.toString();
    Month month = month(names.stream().map(MatchResult::group).toList(), numbers, country);
    return month == null ? null : MonthNameDate.parse(month + " " + english);
  }

  /** The names are a month's, or a month's and a weekday's in either order. */
  private static @Nullable Month month(
      List<String> names, String numbers, @Nullable String country) {
    if (names.size() == 1) {
      return choose(CalendarNames.months(names.get(0)), country);
    }
    for (int weekday = 0; names.size() == 2 && weekday < 2; weekday++) {
      List<Meaning> weekdays = CalendarNames.weekdays(names.get(weekday));
      List<Meaning> months = CalendarNames.months(names.get(1 - weekday));
      if (!weekdays.isEmpty() && !months.isEmpty()) {
        List<Meaning> sameLanguage =
            prefer(
                months,
                month ->
                    weekdays.stream().anyMatch(day -> day.language().equals(month.language())));
        return choose(prefer(sameLanguage, month -> fallsOn(weekdays, month, numbers)), country);
      }
    }
    return null;
  }

  /** Tells whether the weekday, in the month's language, is right for that day and year. */
  private static boolean fallsOn(List<Meaning> weekdays, Meaning month, String dayAndYear) {
    Instant date;
    try {
      date = MonthNameDate.parse(Month.of(month.number()) + " " + dayAndYear);
    } catch (DateTimeException noSuchDay) {
      return false;
    }
    int actual = date == null ? 0 : date.atOffset(ZoneOffset.UTC).getDayOfWeek().getValue();
    return weekdays.stream()
        .anyMatch(day -> day.language().equals(month.language()) && day.number() == actual);
  }

  private static @Nullable Month choose(List<Meaning> all, @Nullable String country) {
    List<Meaning> months = all;
    if (country != null) {
      String language = CalendarNames.languageOf(country);
      months = prefer(months, meaning -> meaning.language().equals(language));
    }
    List<Integer> numbers =
        prefer(months, Meaning::exact).stream().map(Meaning::number).distinct().toList();
    return numbers.size() == 1 ? Month.of(numbers.get(0)) : null;
  }

  private static List<Meaning> prefer(List<Meaning> meanings, Predicate<Meaning> test) {
    List<Meaning> preferred = meanings.stream().filter(test).toList();
    return preferred.isEmpty() ? meanings : preferred;
  }

  private static String withColons(MatchResult time) {
    return time.group(3) == null ? "$1:$2" : "$1:$2:$3";
  }
}
