package org.sitemeta.parser.values.hours;

import java.util.ArrayList;
import java.util.List;

/** One rule of a text, such as "Mon-Fri 9-5" or "closed Sunday", or the half of one. */
final class Clause {
  int start = -1;
  int end;
  int days;

  /** The day or range that was named last. */
  int lastDays;

  final List<TimeSpan> spans = new ArrayList<>(1);

  /** With spans, it is they that are closed, as a lunch break is. */
  boolean closed;

  /** Whether the times, or "closed", came before the days. */
  boolean timesFirst;

  /** Whether it starts with words that are not understood, which may be a mere label. */
  boolean labelled;

  /** The offset of the last label before it, on its line or above as a heading; else 0. */
  int labelStart;

  /** Whether its line starts with a meal, such as "Lunch". */
  boolean meal;

  /** Whether it has a date or holiday, and so says nothing about an ordinary week. */
  boolean dated;

  /** Whether it has a word that is not understood where that could change its meaning. */
  boolean unreadable;

  /** Whether it has a word such as "hours". */
  boolean heading;

  boolean hasTimesOrClosed() {
    return closed || !spans.isEmpty();
  }

  boolean isComplete() {
    return days != 0 && hasTimesOrClosed();
  }

  boolean hasOnlyDays() {
    return days != 0 && !hasTimesOrClosed();
  }

  boolean hasOnlyTimes() {
    return days == 0 && hasTimesOrClosed() && !labelled && isUsable();
  }

  boolean isUsable() {
    return !dated && !unreadable;
  }

  void cover(Token token) {
    start = start < 0 ? token.start() : start;
    end = token.end();
  }

  /** Takes the days of the clause on another line that these times belong to. */
  void takeDaysOf(Clause other) {
    days = other.days;
    dated |= other.dated;
    unreadable |= other.unreadable;
    labelled |= other.labelled;
    meal |= other.meal;
    labelStart = Math.max(labelStart, other.labelStart);
  }
}
