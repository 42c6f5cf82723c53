package org.sitemeta.parser.formats.smbmeta;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;

/**
 * Maps a {@code location} to a place. The spec's sample is the only evidence for it, so a value
 * that is not understood is no fault: it stays in the statements.
 */
final class LocationMapping {
  private static final List<String> DAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
  private static final List<String> SHORT_DAYS =
      List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

  private LocationMapping() {}

  static void add(XmlElement location, AdjunctDraft draft, ParseContext context) {
    String country = Texts.country(location.attribute("country"));
    String postalCode = location.value("postalCode");
    if (country != null) {
      draft.facet("location", postalCode == null ? List.of(country) : List.of(country, postalCode));
    }
    List<Hours> hours = new ArrayList<>();
    for (XmlElement span : location.children("hours")) {
      addHours(span, hours, context);
    }
    XmlElement point = location.child("coordinates");
    Double latitude = point == null ? null : degrees(point.value("latitude"), 90);
    Double longitude = point == null ? null : degrees(point.value("longitude"), 180);
    boolean located = latitude != null && longitude != null;
    draft.place(
        new Place(
            location.childText("address"),
            null,
            null,
            postalCode,
            country,
            located ? latitude : null,
            located ? longitude : null,
            hours));
  }

  private static void addHours(XmlElement span, List<Hours> hours, ParseContext context) {
    String opens = time(span, "open", context);
    String closes = time(span, "close", context);
    if (opens == null && closes == null) {
      return;
    }
    String written = span.value("timezone");
    String zone = "local".equalsIgnoreCase(written) ? null : written;
    BitSet days = days(Objects.requireNonNullElse(span.value("day"), "all"));
    for (int day = days.nextSetBit(0); day >= 0; day = days.nextSetBit(day + 1)) {
      hours.add(new Hours(SHORT_DAYS.get(day), opens, closes, zone));
    }
  }

  private static @Nullable String time(XmlElement span, String attribute, ParseContext context) {
    String text = span.value(attribute);
    if (text == null) {
      return null;
    }
    String time = clock(text);
    if (time == null && Character.isDigit(text.charAt(0))) {
      context.warn("bad-time", span.line(), "Write " + Texts.quote(text) + " like 0930 or 2130.");
    }
    return time;
  }

  /** Returns 930, 0930 or 9:30 as 09:30, and null for what is no time from 00:00 to 24:00. */
  static @Nullable String clock(String text) {
    int minutes = text.length() - 2;
    int hourDigits = text.startsWith(":", minutes - 1) ? minutes - 1 : minutes;
    if (hourDigits < 1 || hourDigits > 2) {
      return null;
    }
    char[] time = {
      hourDigits == 1 ? '0' : text.charAt(0),
      text.charAt(hourDigits - 1),
      ':',
      text.charAt(minutes),
      text.charAt(minutes + 1)
    };
    for (int i = 0; i < time.length; i++) {
      if (i != 2 && (time[i] < '0' || time[i] > '9')) {
        return null;
      }
    }
    String clock = new String(time);
    return time[3] <= '5' && clock.compareTo("24:00") <= 0 ? clock : null;
  }

  private static BitSet days(String text) {
    BitSet days = new BitSet();
    String[] parts =
        text.equals("all")
            ? new String[] {text}
            : SEPARATOR.split(text.toLowerCase(Locale.ROOT).replace(" - ", "-"), -1);
    for (String part : parts) {
      switch (part) {
        case "all", "daily" -> days.set(0, 7);
        case "weekday", "weekdays" -> days.set(0, 5);
        case "weekend", "weekends" -> days.set(5, 7);
        default -> {
          int dash = part.indexOf('-');
          int first = day(dash < 0 ? part : part.substring(0, dash));
          int last = day(part.substring(dash + 1));
          for (int i = 0; first >= 0 && last >= 0 && i <= Math.floorMod(last - first, 7); i++) {
            days.set((first + i) % 7);
          }
        }
      }
    }
    return days;
  }

  private static int day(String name) {
    for (int day = 0; day < 7 && name.length() >= 2; day++) {
      if (DAYS.get(day).startsWith(name)) {
        return day;
      }
    }
    return -1;
  }

  private static @Nullable Double degrees(@Nullable String text, int most) {
    boolean number = text != null && text.matches("[+-]?\\d{1,3}(\\.\\d{1,20})?");
    Double degrees = number ? Double.valueOf(text) : null;
    return degrees != null && Math.abs(degrees) <= most ? degrees : null;
  }
}
