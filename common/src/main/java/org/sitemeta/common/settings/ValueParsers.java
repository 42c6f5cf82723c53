package org.sitemeta.common.settings;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the text of a setting. Each IllegalArgumentException says what was expected. */
final class ValueParsers {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,12})\\s*([a-z]*)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "kib", 1L << 10, "mib", 1L << 20, "gib", 1L << 30);

  private ValueParsers() {}

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw expected("true or false");
    };
  }

  static Function<String, String> oneOf(String... choices) {
    return text ->
        Arrays.stream(choices)
            .filter(text::equalsIgnoreCase)
            .findAny()
            .orElseThrow(() -> expected("one of " + String.join(", ", choices)));
  }

  static Function<String, String> matching(String regex, String description) {
    return text -> {
      if (!text.matches(regex)) {
        throw expected(description);
      }
      return text;
    };
  }

  static Function<String, Integer> integer(int min, int max) {
    return text -> {
      long number = text.matches("-?\\d{1,12}") ? Long.parseLong(text) : Long.MIN_VALUE;
      if (number < min || number > max) {
        throw expected("a whole number from " + min + " to " + max);
      }
      return (int) number;
    };
  }

  /** Parses values such as {@code 250ms}, {@code 30s}, {@code 15m}, {@code 1h} and {@code 7d}. */
  static Function<String, Duration> duration(String min, @Nullable String max) {
    return bounded(text -> quantity(text, MILLIS, "a number with ms, s, m, h or d"), min, max)
        .andThen(Duration::ofMillis);
  }

  /** Parses values such as {@code 4096}, {@code 900KiB} and {@code 64MiB}. */
  static Function<String, Long> size(String min, @Nullable String max) {
    return bounded(text -> quantity(text, BYTES, "bytes, KiB, MiB or GiB"), min, max);
  }

  private static Function<String, Long> bounded(
      Function<String, Long> parser, String min, @Nullable String max) {
    return text -> {
      long value = parser.apply(text);
      if (value < parser.apply(min) || (max != null && value > parser.apply(max))) {
        throw expected(max == null ? "at least " + min : min + " to " + max);
      }
      return value;
    };
  }

  private static long quantity(String text, Map<String, Long> units, String description) {
    if (text.equals("0")) {
      return 0;
    }
    Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null || Long.parseLong(parts.group(1)) > (1L << 50) / unit) {
      throw expected(description);
    }
    return Long.parseLong(parts.group(1)) * unit;
  }

  private static IllegalArgumentException expected(String description) {
    return new IllegalArgumentException("expected " + description);
  }
}
