package org.sitemeta.parser.values.hours;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.parser.values.hours.Token.Kind;

/** Divides a line into clauses, whether days or times come first and with or without commas. */
final class ClauseParser {
  private static final Token END = Token.of(Kind.BREAK, 0, 0);

  /** How far a remark after the times is searched for a date or a condition. */
  private static final int LONGEST_REMARK = 8;

  private final List<Token> line;
  private final boolean daysComeLast;
  private final List<Clause> clauses = new ArrayList<>();
  private Clause clause = new Clause();
  private boolean excepting;
  private int at;

  private ClauseParser(List<Token> line) {
    this.line = line;
    int last = line.size() - 1;
    while (last > 0 && !line.get(last).is(Kind.DAYS) && !line.get(last).isTimesOrClosed()) {
      last--;
    }
    int first = 0;
    while (first < last && !line.get(first).is(Kind.DAYS) && !line.get(first).isTimesOrClosed()) {
      first++;
    }
    daysComeLast = last >= 0 && line.get(last).is(Kind.DAYS) && !line.get(first).is(Kind.DAYS);
  }

  static List<Clause> clauses(List<Token> line) {
    ClauseParser parser = new ClauseParser(line);
    for (; parser.at < line.size(); parser.at++) {
      parser.take(line.get(parser.at));
    }
    parser.startClause();
    return parser.clauses;
  }

  private void take(Token token) {
    switch (token.kind()) {
      case DAYS -> days(token.days());
      case SPAN -> span(requireNonNull(token.span()));
      case CLOSED -> closed();
      case EXCEPT -> except();
      case HEADING -> clause.heading = true;
      case MEAL -> {
        return;
      }
      case AND, COLON -> {
        if (token.is(Kind.AND) && clause.days == 0 && !clause.hasTimesOrClosed() && !clause.dated) {
          startClause();
        }
        return;
      }
      default -> otherWord(token);
    }
    clause.cover(token);
  }

  private void days(int days) {
    // "Sundays and bank holiday Mondays".
    if (peek(-1).is(Kind.HOLIDAY) && clause.days != 0 && !startsClause(days)) {
      return;
    }
    if (excepting) {
      clause.days &= ~days;
      return;
    }
    if (startsClause(days)) {
      startClause();
    }
    if (clause.days == 0) {
      clause.timesFirst = clause.hasTimesOrClosed();
      // "Palm Sunday", "1. Samstag".
      boolean named = peek(-1).isUnknown() || peek(-1).is(Kind.NUMBER);
      clause.unreadable |= named && Days.isSingle(days);
    }
    clause.lastDays = days;
    // In "daily Mon-Sat" the narrower counts.
    if (clause.days == Days.ALL || clause.days == 0) {
      clause.days = days;
    } else if (days != Days.ALL) {
      clause.days |= days;
    }
  }

  private boolean startsClause(int days) {
    if (!clause.hasTimesOrClosed()) {
      boolean noTimes = peek(-1).is(Kind.COLON) || peek(-2).is(Kind.COLON);
      return clause.days != 0 && (noTimes || (clause.unreadable && !clause.dated));
    }
    if (clause.days != 0 && !clause.timesFirst) {
      return days != Days.ALL || timesFollow();
    }
    return timesFollow();
  }

  /** Whether times follow these days that are theirs, and not those of yet other days. */
  private boolean timesFollow() {
    int next = peek(1).is(Kind.COLON) ? 2 : 1;
    return peek(next).isTimesOrClosed()
        && !(daysComeLast && clause.isUsable() && peek(next + 1).is(Kind.DAYS));
  }

  private void span(TimeSpan span) {
    excepting = false;
    if (clause.isComplete() && (clause.timesFirst || (clause.closed && peek(1).is(Kind.DAYS)))) {
      startClause();
    }
    // "Sa closed, 14:00-18:00" has a column for the morning and one for the afternoon.
    if (clause.closed && clause.days != 0 && clause.spans.isEmpty() && peek(-1).is(Kind.AND)) {
      clause.closed = false;
    }
    // "Ages 5-12".
    clause.unreadable |= peek(-1).isUnknown();
    clause.spans.add(span);
  }

  private void closed() {
    excepting = false;
    boolean ofNextDays = peek(-1).is(Kind.AND) && peek(1).is(Kind.DAYS);
    if (clause.hasTimesOrClosed() || ofNextDays) {
      startClause();
    }
    clause.closed = true;
  }

  private void except() {
    if (clause.hasOnlyDays()) {
      excepting = true;
    } else {
      closed();
    }
  }

  private void otherWord(Token token) {
    boolean holiday = token.is(Kind.HOLIDAY);
    boolean listed = peek(-1).is(Kind.AND) || (peek(1).is(Kind.AND) && peek(2).is(Kind.DAYS));
    if (holiday && (excepting || listed) && clause.isComplete() == clause.timesFirst) {
      // "Sundays and holidays 10-2" holds for Sundays.
      if (clause.days != 0 || peek(2).is(Kind.DAYS)) {
        return;
      }
    }
    if (clause.isComplete()) {
      if (!peek(-1).is(Kind.AND) && remarkLimitsClause()) {
        clause.unreadable = true;
        clause.cover(token);
        return;
      }
      startClause();
    }
    if (holiday || token.is(Kind.DATE)) {
      clause.dated = true;
    } else if (token.is(Kind.CONDITION) || clause.days != 0 || clause.hasTimesOrClosed()) {
      clause.unreadable = true;
    } else {
      clause.labelled |= token.isUnknown();
    }
  }

  /** Whether the words after a whole rule restrict it: "Sat 9-1 (May to September)". */
  private boolean remarkLimitsClause() {
    boolean date = false;
    boolean condition = false;
    int next = 0;
    for (; next < LONGEST_REMARK && isRemark(peek(next)); next++) {
      // "Closed Wednesday afternoon" does not say from when.
      if (clause.closed && clause.spans.isEmpty() && peek(next).isPartOfDay()) {
        return true;
      }
      date |= peek(next).is(Kind.DATE);
      condition |= peek(next).is(Kind.CONDITION);
    }
    Token after = peek(peek(next).is(Kind.COLON) ? next + 1 : next);
    return !after.isTimesOrClosed() && (condition || (date && !after.is(Kind.DAYS)));
  }

  private static boolean isRemark(Token token) {
    return switch (token.kind()) {
      case UNKNOWN, PART_OF_DAY, NUMBER, DATE, HOLIDAY, CONDITION, HEADING -> true;
      default -> false;
    };
  }

  private void startClause() {
    if (clause.start >= 0) {
      clauses.add(clause);
    }
    clause = new Clause();
    excepting = false;
  }

  private Token peek(int offset) {
    int index = at + offset;
    return index >= 0 && index < line.size() ? line.get(index) : END;
  }
}
