package org.sitemeta.parser.values.hours;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.hours.Token.Kind;
import org.sitemeta.schemas.Hours;

/**
 * Reads weekly opening hours such as {@code Mo-Fr 09:00-12:00,14:00-18:00; Sa 9am-1pm} or {@code
 * Montag bis Freitag 9–18 Uhr}, in time linear in the text. A clause that is not understood costs
 * only itself. A language is the page's tag, and only decides what a short name of a day means.
 */
public final class HoursText {

  /**
   * What a text that markup calls opening hours gave.
   *
   * @param unread the clauses that were not understood, or that hold only on certain dates
   */
  public record Declared(List<Hours> hours, List<String> unread) {}

  private static final Set<Kind> OF_A_CLOSURE =
      Set.of(Kind.CLOSED, Kind.DAYS, Kind.HOLIDAY, Kind.AND, Kind.COLON, Kind.BREAK);

  private HoursText() {}

  /** As {@link #read(String, String)}, for a page of unknown language. */
  public static List<Hours> read(String text) {
    return read(text, null);
  }

  /**
   * The hours in plain text, whose lines are joined by newlines. Text that does not show itself to
   * be opening hours gives none: one day's times, or times under a label such as "Classes", need a
   * word such as "open" or "hours".
   */
  public static List<Hours> read(String text, @Nullable String language) {
    List<Token> words = Tokenizer.tokens(text);
    if (words.stream().noneMatch(token -> token.is(Kind.TIME) || token.is(Kind.SPAN))) {
      return List.of();
    }
    List<Token> tokens = meanings(words, language);
    boolean announced = tokens.stream().anyMatch(token -> token.is(Kind.HEADING));
    List<Clause> clauses = LineParser.clauses(tokens);
    if (clauses.size() == 1 && isOpenAllDay(tokens)) {
      clauses.get(0).days = Days.ALL;
    }
    Week week = new Week();
    for (Clause clause : clauses) {
      // "24/7" is mostly said of a help line.
      boolean doubtful = clause.labelled && (!announced || clause.spans.contains(TimeSpan.ALL_DAY));
      if (clause.isComplete() && clause.isUsable() && !doubtful) {
        week.apply(clause);
      }
    }
    List<Hours> hours = week.hours();
    return announced || hours.stream().map(Hours::getDay).distinct().count() > 1
        ? hours
        : List.of();
  }

  /**
   * The hours in the values of a property such as {@code openingHours}. As schema.org has it, times
   * alone hold every day, and one value with nothing but days means all day. Beside days with
   * times, a bare day is closed.
   */
  public static Declared declared(List<String> values, @Nullable String language) {
    String text = String.join("\n", values);
    List<Token> tokens = meanings(Tokenizer.tokens(text), language);
    List<Clause> clauses = LineParser.clauses(tokens);
    if (clauses.size() == 1 && tokens.stream().allMatch(HoursText::isDayOrComma)) {
      clauses.get(0).spans.add(TimeSpan.ALL_DAY);
    }
    boolean everyDay =
        clauses.stream()
            .allMatch(clause -> clause.closed || (clause.days == 0 && clause.isUsable()));
    Week week = new Week();
    List<String> unread = new ArrayList<>(0);
    for (Clause clause : clauses) {
      if (everyDay && clause.hasOnlyTimes() && !clause.spans.isEmpty()) {
        clause.days = Days.ALL;
      }
      if (clause.isComplete() && clause.isUsable()) {
        week.apply(clause);
      } else if (isLoss(clause)) {
        unread.add(text.substring(clause.start, clause.end));
      }
    }
    List<Hours> hours = week.hours();
    boolean saidNothing = hours.isEmpty() && clauses.stream().noneMatch(clause -> clause.closed);
    if (saidNothing && unread.isEmpty() && !clauses.isEmpty()) {
      unread.add(text);
    }
    return new Declared(hours, unread);
  }

  /** The days, {@code mon} to {@code sun}, in a text of nothing but days; else null. */
  public static @Nullable List<String> days(String text, @Nullable String language) {
    // Nearly all markup has schema.org's own names.
    Token english =
        text.endsWith("day") ? Lexicon.ENGLISH.meaning(text.toLowerCase(Locale.ROOT)) : null;
    if (english != null && Days.isSingle(english.days())) {
      return List.of(Days.NAMES.get(Integer.numberOfTrailingZeros(english.days())));
    }
    List<Token> words = Tokenizer.tokens(text);
    if (!words.isEmpty() && words.get(0).is(Kind.WORD) && !Lexicon.mayBegin(words.get(0).text())) {
      return null;
    }
    List<Token> tokens = meanings(words, language);
    if (tokens.isEmpty()
        || !tokens.stream().allMatch(token -> isDayOrComma(token) || token.is(Kind.HOLIDAY))) {
      return null;
    }
    int days = tokens.stream().mapToInt(Token::days).reduce(0, (some, more) -> some | more);
    return IntStream.range(0, 7)
        .filter(day -> Days.has(days, day))
        .mapToObj(Days.NAMES::get)
        .toList();
  }

  /** Whether the text names days that are closed every week, and says nothing else. */
  public static boolean isWeeklyClosure(String text, @Nullable String language) {
    List<Token> tokens = meanings(Tokenizer.tokens(text), language);
    return tokens.stream().allMatch(token -> OF_A_CLOSURE.contains(token.kind()))
        && LineParser.clauses(tokens).stream()
            .anyMatch(clause -> clause.isComplete() && clause.isUsable());
  }

  /** The span between two times of a 24-hour clock, or with am and pm; null if they make none. */
  public static @Nullable TimeSpan span(String opens, String closes) {
    ClockTime from = ClockTime.ofIso(opens);
    ClockTime until = ClockTime.ofIso(closes);
    if (from != null && until != null) {
      return TimeSpan.of(from, until, false);
    }
    List<Token> words = Tokenizer.tokens(opens + " - " + closes);
    List<Token> tokens = Ranges.join(new WordLookup(words, null).meanings(), false);
    if (!tokens.isEmpty() && tokens.stream().allMatch(token -> token.is(Kind.CLOSED))) {
      return new TimeSpan(0, 0, null);
    }
    return tokens.size() == 1 ? tokens.get(0).span() : null;
  }

  private static List<Token> meanings(List<Token> tokens, @Nullable String language) {
    WordLookup lookup = new WordLookup(tokens, language);
    return Ranges.join(lookup.meanings(), lookup.isEnglish());
  }

  /** "Open 24 hours". */
  private static boolean isOpenAllDay(List<Token> tokens) {
    return tokens.size() == 2
        && tokens.get(0).is(Kind.HEADING)
        && !List.of("support", "service", "call", "available", "contact")
            .contains(tokens.get(0).text())
        && TimeSpan.ALL_DAY.equals(tokens.get(1).span());
  }

  private static boolean isDayOrComma(Token token) {
    return token.is(Kind.DAYS) || token.is(Kind.AND);
  }

  /** A bare day, a heading and a holiday on which it is closed lose nothing. */
  private static boolean isLoss(Clause clause) {
    return !clause.spans.isEmpty()
        || clause.unreadable
        || (clause.labelled && !clause.heading)
        || (clause.dated && clause.days != 0);
  }
}
