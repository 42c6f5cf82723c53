package org.sitemeta.parser.values.hours;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a text about opening hours.
 *
 * @param start its offset in the text
 * @param text a word without case and accents, or the name of a zone
 * @param days a set of {@link Days}
 */
record Token(
    Kind kind,
    int start,
    int end,
    String text,
    int days,
    @Nullable ClockTime time,
    @Nullable TimeSpan span) {

  enum Kind {
    /** A word that has not been looked up yet. */
    WORD,
    DAYS,
    TIME,
    SPAN,
    TO,
    /** A comma, or a word for "and". */
    AND,
    BETWEEN,
    COLON,
    /** The end of a line, or a mark that stands for one. */
    BREAK,
    CLOSED,
    EXCEPT,
    ZONE,
    /** A word that shows the text to be about opening hours, such as "open". */
    HEADING,
    FILLER,
    HOLIDAY,
    /** A date, month, season or ordinal: what it qualifies does not hold every week. */
    DATE,
    /** A word such as "appointment": what it qualifies is no time to walk in. */
    CONDITION,
    /** A meal that begins a line, as a label. Elsewhere it is a filler. */
    MEAL,
    /** A word such as "afternoon". It counts as unknown, except after a closed day. */
    PART_OF_DAY,
    /** A number that is no part of a time span. */
    NUMBER,
    UNKNOWN
  }

  static Token of(Kind kind, int start, int end) {
    return new Token(kind, start, end, "", 0, null, null);
  }

  static Token text(Kind kind, int start, int end, String text) {
    return new Token(kind, start, end, text, 0, null, null);
  }

  static Token days(int start, int end, int days) {
    return new Token(Kind.DAYS, start, end, "", days, null, null);
  }

  static Token time(int start, int end, ClockTime time) {
    return new Token(Kind.TIME, start, end, "", 0, time, null);
  }

  static Token span(int start, int end, TimeSpan span) {
    return new Token(Kind.SPAN, start, end, "", 0, null, span);
  }

  boolean is(Kind other) {
    return kind == other;
  }

  boolean isUnknown() {
    return kind == Kind.UNKNOWN || kind == Kind.PART_OF_DAY;
  }

  /** A word such as "afternoon", or a lone time such as "1pm". */
  boolean isPartOfDay() {
    return kind == Kind.PART_OF_DAY || (time != null && time.hasAmOrPm());
  }

  /** Whether it says when a day is open, or that it is not. */
  boolean isTimesOrClosed() {
    return kind == Kind.SPAN || kind == Kind.CLOSED;
  }
}
