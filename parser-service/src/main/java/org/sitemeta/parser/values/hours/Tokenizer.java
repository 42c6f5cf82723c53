package org.sitemeta.parser.values.hours;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.hours.ClockTime.Style;
import org.sitemeta.parser.values.hours.Token.Kind;

/** Cuts a text into words, times, dates and marks. Every pattern is of bounded length. */
final class Tokenizer {
  private static final String END = "(?![\\p{L}\\d])";

  private static final Pattern ALL_DAY =
      pattern(
          "24\\h?(?:(?:h|hrs|hours)?\\h?[/x]\\h?7(?:\\h?days)?(?:/365)?|h?\\h?(?:/|sur?)\\h?24h?"
              + "|-?(?:h|hrs?|hours?(?:\\ha\\hday)?|std|stunden|heures|horas|ore|uur|timmar|timer))"
              + END);
  private static final Pattern ALL_WEEK =
      pattern(
          "7\\h?(?:(?:j|jours|giorni)?\\h?(?:/|sur?)\\h?7j?"
              + "|(?:days?|tage|jours|d[ií]as|giorni|dagen)(?:(?:\\ha\\h|\\hper\\h|/)week)?)"
              + END);
  private static final Pattern DATE =
      pattern(
          "\\d{4}-\\d\\d-\\d\\d|\\d\\d?/\\d\\d?/\\d{4}"
              + "|\\d\\d?\\.(?:0?[1-9]|1[0-2])\\.(?:\\d{4}|\\d\\d(?!\\d))?"
              + "|\\d\\d?(?:st|nd|rd|th|er|[eè]re|[eè]me)"
              + END);
  private static final Pattern SLASHED_DATE = pattern("\\d\\d?/\\d\\d?(?:/\\d{2,4})?(?![\\d:])");
  private static final Pattern PORTUGUESE_DAY = pattern("[2-6]\\.?ª(?:[-\\h]feira)?");
  private static final List<String> PORTUGUESE_DAYS =
      List.of("segunda", "terca", "quarta", "quinta", "sexta");
  private static final Pattern TIME =
      pattern(
          "(?<hour>\\d\\d??)(?:(?<mark>[:.hu]|,(?=(?:00|30|45)(?![:.]\\d))"
              + "|\\h?h\\h(?=(?:00|15|30|45)(?!\\h?h|[:.]\\d))|)"
              + "(?<minute>\\d\\d)(?::\\d\\d(?:\\.\\d{1,9})?)?)?(?!\\d)"
              + "(?:\\h{0,2}(?<half>[ap])\\.?\\h?m(?!\\p{L})\\.?|(?<letter>[ap])"
              + END
              + "|\\h?(?<word>noon|midnight)|\\h?(?<unit>h|u|uhr|uur)"
              + END
              + ")?");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?:(?i:UTC|GMT)(?:\\h?[-+]\\d\\d?(?::?\\d\\d)?)?|[ECMP]T|(?i:[ECMP][SD]T|CES?T|EES?T)"
              + "|[AHNBIJK]ST|ADT|AK[SD]T|WES?T|MES?Z|A[ECW][SD]T|NZ[SD]T|SAST|SGT|HKT|MSK"
              + "|(?<spelled>(?i:(?:(?:central|eastern|western)\\heuropean|greenwich\\hmean|british"
              + "|australian\\h[a-z]{7}\\hstandard)(?:\\hsummer)?\\htime))"
              + "|(?<american>(?i:eastern|central|mountain|pacific))"
              + "|(?<iana>[A-Z][a-z]{3,9}(?:/[A-Z][A-Za-z_]{2,20}){1,2}))"
              + END
              + "(?![.:\\h]{1,3}\\d\\d?[-–:.])");
  private static final Set<String> IANA_ZONES = ZoneId.getAvailableZoneIds();

  private final String text;
  private final Matcher matcher;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private boolean afterTime;

  private Tokenizer(String text) {
    this.text = text;
    matcher = TIME.matcher(text);
  }

  static List<Token> tokens(String text) {
    Tokenizer tokenizer = new Tokenizer(text);
    while (tokenizer.at < text.length()) {
      Token token = tokenizer.next();
      if (token != null) {
        tokenizer.tokens.add(token);
        tokenizer.afterTime = token.is(Kind.TIME) || (tokenizer.afterTime && !token.is(Kind.BREAK));
      }
      tokenizer.at = token == null ? tokenizer.at + 1 : token.end();
    }
    return tokenizer.tokens;
  }

  private @Nullable Token next() {
    char c = text.charAt(at);
    if (isDigit(c)) {
      return number();
    }
    if (Character.isLetter(c)) {
      Token zone = zone();
      return zone != null ? zone : word();
    }
    Kind kind =
        switch (c) {
          case '-', '‐', '‑', '‒', '–', '—', '―', '−', '~', '〜', '→' -> Kind.TO;
          case ',', '&', '/', '+', ')' -> Kind.AND;
          case ':' -> Kind.COLON;
          case '\n', '\r', '\u2028', ';', '|', '•', '·', '!' -> Kind.BREAK;
          case '$', '€', '£', '%' -> Kind.UNKNOWN;
          default -> null;
        };
    return kind == null ? null : Token.of(kind, at, at + 1);
  }

  private Token word() {
    int end = at + 1;
    while (end < text.length() && continuesWord(text.charAt(end))) {
      end++;
    }
    return Token.text(Kind.WORD, at, end, Lexicon.key(text.substring(at, end)));
  }

  private @Nullable Token zone() {
    // "PT" is also Friday in Polish, and then ends a range or has times after it.
    if (!afterTime || isLast(1, Kind.TO) || !matches(ZONE)) {
      return null;
    }
    String name = matcher.group();
    if (matcher.group("iana") != null) {
      return IANA_ZONES.contains(name) ? Token.text(Kind.ZONE, at, matcher.end(), name) : null;
    }
    if (matcher.group("american") != null) {
      name = name.charAt(0) + "T";
    } else if (matcher.group("spelled") != null) {
      name = name.replaceAll("(\\p{L})\\p{L}*+\\h?", "$1");
    }
    name = name.replace(" ", "");
    return Token.text(Kind.ZONE, at, matcher.end(), name.toUpperCase(Locale.ROOT));
  }

  private Token number() {
    // In "18-24h" and "9-12/14-18" the number ends a span.
    boolean closing = isLast(2, Kind.TIME) && (isLast(1, Kind.TO) || isLast(1, Kind.WORD));
    if (!closing && matches(ALL_DAY)) {
      return Token.span(at, matcher.end(), TimeSpan.ALL_DAY);
    }
    if (!closing && matches(ALL_WEEK)) {
      return Token.days(at, matcher.end(), Days.ALL);
    }
    if (matches(DATE) || (!closing && matches(SLASHED_DATE))) {
      return Token.of(Kind.DATE, at, matcher.end());
    }
    if (matches(PORTUGUESE_DAY)) {
      return Token.text(Kind.WORD, at, matcher.end(), PORTUGUESE_DAYS.get(text.charAt(at) - '2'));
    }
    ClockTime time = matches(TIME) ? time() : null;
    if (time != null) {
      return Token.time(at, matcher.end(), time);
    }
    int end = at;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return Token.of(Kind.NUMBER, at, end);
  }

  private @Nullable ClockTime time() {
    int hour = Integer.parseInt(matcher.group("hour"));
    String mark = matcher.group("mark");
    int minute = mark == null ? 0 : Integer.parseInt(matcher.group("minute"));
    if (hour > 24 || minute > 59) {
      return null;
    }
    String half = half();
    if (half != null && hour <= 12) {
      boolean pm = half.equalsIgnoreCase("p");
      return new ClockTime((hour % 12 + (pm ? 12 : 0)) * 60 + minute, pm ? Style.PM : Style.AM);
    }
    Style style;
    if ("".equals(mark)) {
      if (minute % 15 != 0 && minute != 59) {
        return null;
      }
      style = Style.COMPACT;
    } else if (hour > 12 || text.charAt(at) == '0' || matcher.group("unit") != null) {
      style = Style.TWENTY_FOUR_HOUR;
    } else if (mark == null) {
      style = Style.HOUR;
    } else {
      style = ":.".contains(mark) ? Style.HOUR_AND_MINUTE : Style.TWENTY_FOUR_HOUR;
    }
    return new ClockTime(hour * 60 + minute, style);
  }

  private @Nullable String half() {
    String word = matcher.group("word");
    if (word != null) {
      return word.equalsIgnoreCase("noon") ? "p" : "a";
    }
    return matcher.group("half") != null ? matcher.group("half") : matcher.group("letter");
  }

  private boolean isLast(int back, Kind kind) {
    return tokens.size() >= back && tokens.get(tokens.size() - back).is(kind);
  }

  private boolean matches(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
  }

  private static boolean continuesWord(char c) {
    return Character.isLetter(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || c == '\''
        || c == '’';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
