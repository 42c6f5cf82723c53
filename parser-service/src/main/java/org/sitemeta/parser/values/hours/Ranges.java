package org.sitemeta.parser.values.hours;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.parser.values.hours.ClockTime.Style;
import org.sitemeta.parser.values.hours.Token.Kind;

/** Joins "Mon - Fri" into one token of days, and "9 - 5 EST" into one span. */
final class Ranges {
  private static final Token END = Token.of(Kind.BREAK, 0, 0);

  private static final int ZONE_REACH = 16;

  private final List<Token> tokens;
  private final boolean twelveHourClock;
  private final List<Token> joined = new ArrayList<>();
  private int at;

  private Ranges(List<Token> tokens, boolean mayBeTwelveHour) {
    this.tokens = tokens;
    twelveHourClock =
        mayBeTwelveHour && IntStream.range(0, tokens.size()).noneMatch(this::isAfternoonOf24Hours);
  }

  /** What is left has no token of the kinds TIME, TO, BETWEEN and ZONE. */
  static List<Token> join(List<Token> tokens, boolean mayBeTwelveHour) {
    Ranges ranges = new Ranges(tokens, mayBeTwelveHour);
    while (ranges.at < tokens.size()) {
      ranges.step();
    }
    return ranges.joined;
  }

  /** A number that is no end of a span, as in "Dec 24", shows nothing about the clock. */
  private boolean isAfternoonOf24Hours(int index) {
    ClockTime time = peek(index).time();
    return time != null
        && !time.hasAmOrPm()
        && time.minutes() >= 13 * 60
        && (peek(index - 1).is(Kind.TO) || peek(index + 1).is(Kind.TO));
  }

  private void step() {
    Token token = peek(0);
    switch (token.kind()) {
      case DAYS -> days(token);
      case TIME -> times(token);
      case ZONE -> zone(token);
      case TO -> dash(token);
      case BETWEEN -> at++;
      default -> add(token, 1);
    }
  }

  private void days(Token first) {
    int length = 1;
    int listed = first.days();
    while (peek(length).is(Kind.TO) && peek(length + 1).is(Kind.DAYS)) {
      listed |= peek(length + 1).days();
      length += 2;
    }
    Token last = peek(length - 1);
    if (length == 1 && peek(1).is(Kind.TO) && peek(2).text().equals("s")) {
      // "M-S" reaches Saturday at least.
      length = 3;
      last = Token.days(peek(2).start(), peek(2).end(), Days.named("sat"));
    } else if (length == 3 && last.text().equals("t")) {
      last = Token.days(last.start(), last.end(), Days.named(first.days() == 1 ? "tue" : "thu"));
    }
    // "Mo-We-Fr" is a list.
    boolean range = length == 3 && Days.isSingle(first.days()) && Days.isSingle(last.days());
    int days = range ? Days.range(first.days(), last.days()) : listed;
    add(Token.days(first.start(), last.end(), days), length);
  }

  private void times(Token first) {
    ClockTime from = requireNonNull(first.time());
    // "9am ET - 5pm ET" names the zone twice.
    int link = peek(1).is(Kind.ZONE) ? 2 : 1;
    boolean linked =
        peek(link).is(Kind.TO) || (peek(link).is(Kind.AND) && peek(-1).is(Kind.BETWEEN));
    int length = linked ? link + (peek(link + 1).is(Kind.TO) ? 3 : 2) : 2;
    Token last = peek(length - 1);
    ClockTime until = last.time();
    // Without a dash, only two whole times make a span: "09:00 17:00".
    boolean whole = from.style() != Style.HOUR && from.style() != Style.COMPACT;
    if (until == null || !(linked || (whole && !peek(2).is(Kind.TO))) || isInNumber(length)) {
      add(new Token(Kind.NUMBER, first.start(), first.end(), "", 0, from, null), 1);
      return;
    }
    TimeSpan span = TimeSpan.of(from, until, twelveHourClock);
    if (span == null) {
      add(Token.of(Kind.NUMBER, first.start(), last.end()), length);
    } else if (span.meansClosed()) {
      add(Token.of(Kind.CLOSED, first.start(), last.end()), length);
    } else {
      add(Token.span(first.start(), last.end(), afterEarlierSpan(span, from, until)), length);
    }
  }

  /** In "11-2, 5-10" the second span is the evening's. */
  private TimeSpan afterEarlierSpan(TimeSpan span, ClockTime from, ClockTime until) {
    int last = joined.size() - (peek(-1).is(Kind.AND) ? 2 : 1);
    TimeSpan earlier = last < 0 ? null : joined.get(last).span();
    boolean later =
        earlier != null
            && from.isAmbiguous()
            && until.isAmbiguous()
            && span.opens() < earlier.opens()
            && span.end() <= ClockTime.NOON
            && span.opens() + ClockTime.NOON >= earlier.end();
    return later
        ? new TimeSpan(span.opens() + ClockTime.NOON, span.closes() + ClockTime.NOON, null)
        : span;
  }

  /** Whether a hyphen ties the two numbers to a third, as in a phone number or a date. */
  private boolean isInNumber(int length) {
    return (isNumber(peek(-2)) && isTight(-1)) || (isNumber(peek(length + 1)) && isTight(length));
  }

  private boolean isTight(int offset) {
    return peek(offset).is(Kind.TO)
        && peek(offset - 1).end() == peek(offset).start()
        && peek(offset).end() == peek(offset + 1).start();
  }

  private static boolean isNumber(Token token) {
    return token.is(Kind.NUMBER) || token.is(Kind.TIME);
  }

  private void zone(Token zone) {
    // Days, or a clause such as "closed Sunday", may stand between the times and the zone.
    for (int i = joined.size() - 1; i >= Math.max(0, joined.size() - ZONE_REACH); i--) {
      Token times = joined.get(i);
      TimeSpan span = times.span();
      if (span != null) {
        joined.set(i, Token.span(times.start(), times.end(), span.inZone(zone.text())));
        break;
      }
    }
    at++;
  }

  /** A dash in place of the times means closed: "Sunday: -". Any other is punctuation. */
  private void dash(Token dash) {
    boolean afterColon = peek(-1).is(Kind.COLON) && peek(-2).is(Kind.DAYS);
    boolean beforeComma = peek(-1).is(Kind.DAYS) && peek(1).is(Kind.AND);
    if (beforeComma || (afterColon && !peek(1).is(Kind.TIME))) {
      joined.add(Token.of(Kind.CLOSED, dash.start(), dash.end()));
    }
    at++;
  }

  private void add(Token token, int length) {
    joined.add(token);
    at += length;
  }

  private Token peek(int offset) {
    int index = at + offset;
    return index >= 0 && index < tokens.size() ? tokens.get(index) : END;
  }
}
