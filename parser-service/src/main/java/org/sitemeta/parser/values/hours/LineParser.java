package org.sitemeta.parser.values.hours;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.parser.values.hours.Token.Kind;

/** Reads a text line by line, and joins days and times that a table put on different lines. */
final class LineParser {
  private LineParser() {}

  static List<Clause> clauses(List<Token> tokens) {
    List<Clause> clauses = new ArrayList<>();
    boolean seasonal = false;
    boolean happyHour = false;
    boolean conditional = false;
    int headingStart = 0;
    int start = 0;
    for (int end = 0; end <= tokens.size(); end++) {
      if (end < tokens.size() && !tokens.get(end).is(Kind.BREAK)) {
        continue;
      }
      List<Token> line = tokens.subList(start, end);
      start = end + 1;
      // All that stands under "Summer hours" is dated, up to the next heading.
      if (isHeading(line)) {
        seasonal = line.stream().anyMatch(token -> token.is(Kind.DATE) || token.is(Kind.HOLIDAY));
      }
      if (!line.isEmpty() && hasNoRule(line)) {
        headingStart = line.get(0).start();
        happyHour = isHappyHour(line) || (happyHour && !isHeading(line));
        conditional = happyHour || isConditionHeading(line);
      }
      boolean meal = !line.isEmpty() && line.get(0).is(Kind.MEAL);
      int labelStart = meal ? line.get(0).start() : headingStart;
      for (Clause clause : ClauseParser.clauses(line)) {
        labelStart = clause.labelled ? clause.start : labelStart;
        clause.labelStart = labelStart;
        clause.meal = meal;
        clause.dated |= seasonal;
        clause.unreadable |= conditional;
        clauses.add(clause);
      }
    }
    join(clauses);
    dropBareDays(clauses);
    return clauses;
  }

  /**
   * In "Su, Mo 9-5, Tu 9-5, We 9-5" Sunday has no times: a text that repeats the same times day by
   * day does not also list days together.
   */
  private static void dropBareDays(List<Clause> clauses) {
    List<Clause> timed =
        clauses.stream().filter(each -> each.isComplete() && !each.closed).toList();
    List<Clause> single = timed.stream().filter(each -> Days.isSingle(each.days)).toList();
    List<Clause> lists = timed.stream().filter(each -> !Days.isSingle(each.days)).toList();
    if (single.size() < 2
        || lists.size() > 2
        || !lists.stream().allMatch(each -> Days.isSingle(each.lastDays))) {
      return;
    }
    for (Clause list : lists) {
      int next = Days.next(list.lastDays);
      if (!list.timesFirst
          && single.stream().anyMatch(day -> day.days == next && day.spans.equals(list.spans))) {
        list.days = list.lastDays;
      }
    }
  }

  private static boolean isHeading(List<Token> line) {
    return !line.isEmpty()
        && line.size() < 10
        && hasNoRule(line)
        && (line.stream().anyMatch(token -> token.is(Kind.HEADING))
            || line.stream().filter(token -> token.is(Kind.DATE)).count() > 1
            || (line.get(0).is(Kind.DATE) && line.get(line.size() - 1).is(Kind.COLON)));
  }

  /** Without a colon, "By appointment" is more often a table's cell or a link than a heading. */
  private static boolean isConditionHeading(List<Token> line) {
    int size = line.size();
    return (size == 2 || size == 3)
        && line.get(size - 2).is(Kind.CONDITION)
        && line.get(size - 1).is(Kind.COLON);
  }

  private static boolean isHappyHour(List<Token> line) {
    return line.get(0).is(Kind.CONDITION) && line.get(0).text().equals("happy");
  }

  private static boolean hasNoRule(List<Token> line) {
    return line.stream().noneMatch(token -> token.is(Kind.DAYS) || token.isTimesOrClosed());
  }

  private static void join(List<Clause> clauses) {
    int at = 0;
    while (at < clauses.size()) {
      int days = at;
      while (at < clauses.size() && clauses.get(at).hasOnlyDays()) {
        at++;
      }
      int times = at;
      while (at < clauses.size() && clauses.get(at).hasOnlyTimes()) {
        at++;
      }
      if (at == days) {
        at++;
      } else if (times > days) {
        joinToDays(clauses.subList(days, times), clauses.subList(times, at));
      } else if (days > 0 && clauses.get(days - 1).isComplete()) {
        continueRule(clauses.get(days - 1), clauses.subList(times, at));
      } else if (at < clauses.size() && clauses.get(at).hasOnlyDays()) {
        Clause named = clauses.get(at++);
        joinToDays(List.of(named), clauses.subList(times, at - 1));
      }
    }
  }

  /** A column of days may be followed by a column of as many times. */
  private static void joinToDays(List<Clause> days, List<Clause> times) {
    if (days.size() == times.size()) {
      for (int i = 0; i < days.size(); i++) {
        times.get(i).takeDaysOf(days.get(i));
      }
    } else if (!times.isEmpty() && (days.size() == 1 || times.size() == 1)) {
      times.get(0).takeDaysOf(days.get(days.size() - 1));
      continueRule(times.get(0), times.subList(1, times.size()));
    }
  }

  /** More times, or a break, for the same days. A bare "closed" is an afternoon's. */
  private static void continueRule(Clause rule, List<Clause> times) {
    for (Clause more : times) {
      if (!more.spans.isEmpty()) {
        more.takeDaysOf(rule);
      }
    }
  }
}
