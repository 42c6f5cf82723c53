package org.sitemeta.parser.values.dates;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a date whose month is an English word, with its parts in any order. */
final class MonthNameDate {
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));

  private final String text;
  private int at;
  private int year = -1;
  private int month = -1;
  private int day = -1;
  private int hour = -1;
  private int minute;
  private int second;
  private int offset;
  private boolean numericOffset;

  private MonthNameDate(String text) {
    this.text = text;
  }

  static @Nullable Instant parse(String text) {
    MonthNameDate date = new MonthNameDate(text);
    while (date.at < text.length()) {
      if (!date.readPart()) {
        return null;
      }
    }
    if (date.year < 0 || date.month < 0 || (date.day < 0 && date.hour >= 0)) {
      return null;
    }
    LocalDate day = LocalDate.of(date.year, date.month, date.day < 0 ? 1 : date.day);
    return Dates.of(day, Math.max(date.hour, 0), date.minute, date.second, date.offset);
  }

  private boolean readPart() {
    char c = text.charAt(at);
    if (isDigit(at)) {
      return readNumber();
    }
    if (Character.isLetter(c)) {
      return readWord();
    }
    if ((c == '+' || c == '-') && hour >= 0 && isDigit(at + 1) && (year >= 0 || day >= 0)) {
      return readOffset();
    }
    at = c == '(' ? Math.max(at, text.indexOf(')', at)) + 1 : at + 1;
    return true;
  }

  private boolean readNumber() {
    int start = at;
    int number = digits();
    int length = at - start;
    if (length > 4) {
      return false;
    }
    if (hour < 0 && skip(':')) {
      hour = number;
      minute = digits();
      second = skip(':') ? digits() : 0;
      if (skip('.')) {
        digits();
      }
    } else if (length <= 2 && day < 0) {
      day = number;
    } else if (year < 0) {
      // RFC 5322 section 4.3.
      year = length == 4 ? number : number + (length <= 2 && number < 50 ? 2000 : 1900);
    } else {
      return false;
    }
    return true;
  }

  private boolean readWord() {
    int start = at;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    String word = text.substring(start, at).toLowerCase(Locale.ROOT);
    // Before a comma at the start stands a weekday, in whatever language.
    if (start == 0 && text.startsWith(",", at) && !MONTHS.contains(word)) {
      return true;
    }
    for (int i = 0; month < 0 && word.length() >= 3 && i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(word)) {
        month = i + 1;
        return true;
      }
    }
    if (hour < 0) {
      return start == 0 || Set.of("st", "nd", "rd", "th", "of", "at", "gmt", "utc").contains(word);
    }
    if (word.equals("am") || word.equals("pm")) {
      hour = hour % 12 + (word.equals("pm") ? 12 : 0);
    } else if (word.equals("dst")) {
      offset += 60;
    } else if (!numericOffset) {
      // RFC 5322 section 4.3 has an unknown zone read as UTC.
      offset = Objects.requireNonNullElse(ZoneOffsets.minutes(word), offset);
    }
    return true;
  }

  private boolean readOffset() {
    int start = at++;
    while (isDigit(at) || text.startsWith(":", at)) {
      at++;
    }
    Integer minutes = ZoneOffsets.minutes(text.substring(start, at));
    offset = minutes == null ? 0 : minutes;
    numericOffset = true;
    return minutes != null;
  }

  private int digits() {
    int number = 0;
    while (isDigit(at)) {
      number = Math.min(number * 10 + text.charAt(at++) - '0', 99_999);
    }
    return number;
  }

  private boolean skip(char c) {
    boolean there = at < text.length() && text.charAt(at) == c && isDigit(at + 1);
    at += there ? 1 : 0;
    return there;
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }
}
