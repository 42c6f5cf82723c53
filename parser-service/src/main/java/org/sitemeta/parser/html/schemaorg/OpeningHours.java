package org.sitemeta.parser.html.schemaorg;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.schemas.Hours;

/**
 * The weekly hours of an entity, from {@code openingHoursSpecification} and {@code openingHours}.
 */
final class OpeningHours {
  private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:\\d{4}-\\d\\d-\\d\\d)?t?(.+?) ?(z|[+-]\\d\\d:?\\d\\d)?", Pattern.CASE_INSENSITIVE);

  private OpeningHours() {}

  /** One entry for each day and span, in the week's order. */
  static List<Hours> of(Entity entity, Page page) {
    List<Hours> hours = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (String name : List.of("openinghoursspecification", "openinghours")) {
      for (Value value : entity.values(name)) {
        if (value instanceof Entity specification) {
          addSpecification(specification, hours, page);
        } else if (value instanceof Value.Literal line && !line.text().isBlank()) {
          lines.add(line.text());
        }
      }
    }
    // Sites give both notations for the same hours, and the structured one is the more exact.
    if (hours.isEmpty()) {
      lines.forEach(line -> addLine(line, hours, page));
    }
    return hours.isEmpty()
        ? List.of()
        : hours.stream()
            .distinct()
            .sorted(
                Comparator.comparing((Hours entry) -> DAYS.indexOf(entry.getDay()))
                    .thenComparing(Hours::getOpens))
            .toList();
  }

  private static void addLine(String line, List<Hours> hours, Page page) {
    page.spend(line.length() * 8L);
    List<HoursText.Span> spans = HoursText.spans(line);
    if (spans == null) {
      warn(line, "Write them like \"Mo-Fr 09:00-17:30\".", page);
      return;
    }
    spans.forEach(span -> add(span.days(), span.opens(), span.closes(), null, hours));
  }

  private static void addSpecification(Entity specification, List<Hours> hours, Page page) {
    String opens = PropertyValues.first(specification, "opens");
    String closes = PropertyValues.first(specification, "closes");
    List<String> dayNames = PropertyValues.all(specification, "dayofweek");
    boolean dated = PropertyValues.first(specification, "validfrom", "validthrough") != null;
    // No times mean closed, and dates without days mark a holiday.
    if (opens == null || closes == null || (dayNames.isEmpty() && dated)) {
      return;
    }
    Set<DayOfWeek> days = days(dayNames, page);
    Matcher from = CLOCK.matcher(opens);
    Matcher until = CLOCK.matcher(closes);
    String start = opens.length() < 40 && from.matches() ? HoursText.time(from.group(1)) : null;
    String end = closes.length() < 40 && until.matches() ? HoursText.time(until.group(1)) : null;
    if (start == null || end == null) {
      if (!opens.equalsIgnoreCase("closed")) {
        warn(start == null ? opens : closes, "Write a time like \"17:30\".", page);
      }
    } else if (!start.equals("00:00") || !end.equals("00:00")) {
      // From midnight to midnight is how search engines ask sites to write "closed".
      add(days, start, end, zone(from.group(2)), hours);
    }
  }

  private static Set<DayOfWeek> days(List<String> names, Page page) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String name : names) {
      page.spend(name.length() * 8L);
      Set<DayOfWeek> named = HoursText.days(Vocabulary.localName(Vocabulary.canonical(name)));
      if (named == null) {
        warn(name, "Name the day like \"Monday\".", page);
      } else {
        days.addAll(named);
      }
    }
    return names.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days;
  }

  private static @Nullable String zone(@Nullable String written) {
    if (written == null) {
      return null;
    }
    return written.toLowerCase(Locale.ROOT).equals("z")
        ? "+00:00"
        : written.substring(0, 3) + ":" + written.substring(written.length() - 2);
  }

  private static void add(
      Set<DayOfWeek> days, String opens, String closes, @Nullable String zone, List<Hours> hours) {
    days.forEach(day -> hours.add(new Hours(DAYS.get(day.getValue() - 1), opens, closes, zone)));
  }

  private static void warn(String text, String advice, Page page) {
    page.warn(
        "hours-unreadable",
        "The opening hours " + Texts.quote(text) + " cannot be read. " + advice,
        page.lineOf(text));
  }
}
