package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.HtmlEntities;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.hours.HoursText;
import org.sitemeta.parser.values.hours.TimeSpan;
import org.sitemeta.schemas.Hours;

/**
 * The weekly hours of an entity, from {@code openingHoursSpecification} and {@code openingHours}.
 */
final class OpeningHours {
  private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  private static final int LONGEST_TIME = 40;

  /** What reading a character of hours costs, in the units of {@link Page#spend}. */
  private static final long COST = 32;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:\\d{4}-\\d\\d-\\d\\d)?t?(.+?) ?(z|[+-]\\d\\d:?\\d\\d)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern LINE_BREAK =
      Pattern.compile("<br ?/?>|</(?:p|li|tr|div)>", Pattern.CASE_INSENSITIVE);
  private static final Pattern TAG = Pattern.compile("</?[a-z][^<>]{0,200}+>");

  private final Page page;
  private final String language;
  private final List<Hours> hours = new ArrayList<>();
  private @Nullable String skippedDate;

  private OpeningHours(Page page) {
    this.page = page;
    language = page.outline().language();
  }

  /** One entry for each day and span, in the week's order. */
  static List<Hours> of(Entity entity, Page page) {
    List<Value> values = new ArrayList<>(entity.values("openinghoursspecification"));
    values.addAll(entity.values("openinghours"));
    return values.isEmpty() ? List.of() : new OpeningHours(page).read(values);
  }

  private List<Hours> read(List<Value> values) {
    List<String> lines = new ArrayList<>();
    for (Value value : values) {
      if (value instanceof Entity specification) {
        addSpecification(specification);
      } else if (value instanceof Value.Literal line && !line.text().isBlank()) {
        lines.add(line.text());
      }
    }
    // Sites give both notations for the same hours, and the structured one is the more exact.
    if (hours.isEmpty() && !lines.isEmpty()) {
      addText(lines);
    }
    if (hours.isEmpty() && skippedDate != null) {
      page.warnAbout(
          skippedDate,
          "hours-dated",
          "Opening hours with a date are not taken as weekly: give the usual ones without dates.");
    }
    return hours.stream()
        .distinct()
        .sorted(
            Comparator.comparing((Hours entry) -> DAYS.indexOf(entry.getDay()))
                .thenComparing(Hours::getOpens))
        .toList();
  }

  private void addText(List<String> lines) {
    List<String> plain = new ArrayList<>();
    for (String line : lines) {
      page.spend(line.length() * COST);
      String text = LINE_BREAK.matcher(HtmlEntities.decodeFully(line)).replaceAll("\n");
      plain.add(TAG.matcher(text).replaceAll(" "));
    }
    HoursText.Declared declared = HoursText.declared(plain, language);
    hours.addAll(declared.hours());
    declared.unread().forEach(clause -> warn(clause, "Write them like \"Mo-Fr 09:00-17:30\"."));
  }

  private void addSpecification(Entity specification) {
    List<String> opens = PropertyValues.all(specification, "opens");
    List<String> closes = PropertyValues.all(specification, "closes");
    if (opens.isEmpty() && closes.isEmpty()) {
      // Days without times are closed.
      if (specification.types().isEmpty()
          && !specification.isEmpty()
          && specification.values("dayofweek").isEmpty()) {
        warn(
            Vocabulary.localName(specification.properties().firstKey()),
            "Give dayOfWeek, opens and closes.");
      }
      return;
    }
    String date = PropertyValues.first(specification, "validfrom", "validthrough");
    if (date != null) {
      skippedDate = date;
    } else if (opens.isEmpty() || closes.isEmpty()) {
      String only = (opens.isEmpty() ? closes : opens).get(0);
      if (!only.equalsIgnoreCase("closed")) {
        warn(only, "Give both opens and closes.");
      }
    } else {
      List<String> days = days(specification, opens.get(0));
      for (int i = 0; i < (opens.size() == closes.size() ? opens.size() : 1); i++) {
        addSpan(days, opens.get(i), closes.get(i));
      }
    }
  }

  private void addSpan(List<String> days, String opens, String closes) {
    page.spend(LONGEST_TIME * COST / 4);
    Matcher from = CLOCK.matcher(opens);
    Matcher until = CLOCK.matcher(closes);
    boolean times =
        Math.max(opens.length(), closes.length()) < LONGEST_TIME
            && from.matches()
            && until.matches();
    TimeSpan span = times ? HoursText.span(from.group(1), until.group(1)) : null;
    if (span == null) {
      warn(opens + "-" + closes, "Write each time like \"17:30\".");
    } else if (!span.meansClosed()) {
      TimeSpan zoned = from.group(2) == null ? span : span.inZone(offset(from.group(2)));
      days.forEach(day -> hours.add(zoned.on(day)));
    }
  }

  private List<String> days(Entity specification, String opens) {
    List<String> names = PropertyValues.all(specification, "dayofweek");
    if (names.isEmpty()) {
      warn(opens, "Name their days in dayOfWeek.");
    }
    List<String> days = new ArrayList<>();
    for (String name : names) {
      page.spend(name.length() * COST);
      String iri = Vocabulary.canonical(name);
      List<String> named =
          HoursText.days(Vocabulary.isAbsolute(iri) ? Vocabulary.localName(iri) : name, language);
      if (named == null) {
        warn(name, "Name the day like \"Monday\".");
      } else {
        named.stream().filter(day -> !days.contains(day)).forEach(days::add);
      }
    }
    return days;
  }

  private static String offset(String written) {
    return written.equalsIgnoreCase("z")
        ? "+00:00"
        : written.substring(0, 3) + ":" + written.substring(written.length() - 2);
  }

  private void warn(String text, String advice) {
    page.warnAbout(
        text,
        "hours-unreadable",
        "The opening hours " + Texts.quote(text) + " cannot be read. " + advice);
  }
}
