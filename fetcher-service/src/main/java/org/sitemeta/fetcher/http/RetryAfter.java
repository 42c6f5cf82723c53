package org.sitemeta.fetcher.http;

import io.netty.handler.codec.DateFormatter;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads Retry-After, in seconds or as a date (RFC 9110, section 10.2.3). */
final class RetryAfter {
  private static final Duration MAX_WAIT = Duration.ofDays(7);

  /** The date parser throws on more. */
  private static final int MAX_DATE_LENGTH = 64;

  private RetryAfter() {}

  /**
   * Returns the wait, or null if the value asks for none.
   *
   * @param date the answer's Date, which a date counts from, since the server's clock may be wrong
   */
  static @Nullable Duration parse(String value, @Nullable String date, Instant now) {
    String text = value.strip();
    Duration wait;
    if (text.matches("[0-9]+")) {
      wait = text.length() > 12 ? MAX_WAIT : Duration.ofSeconds(Long.parseLong(text));
    } else {
      Instant from = instant(date).orElse(now);
      wait = Duration.between(from, instant(text).orElse(from));
    }
    if (wait.isNegative() || wait.isZero()) {
      return null;
    }
    return wait.compareTo(MAX_WAIT) > 0 ? MAX_WAIT : wait;
  }

  private static Optional<Instant> instant(@Nullable String text) {
    return Optional.ofNullable(text)
        .filter(date -> date.length() <= MAX_DATE_LENGTH)
        .map(DateFormatter::parseHttpDate)
        .map(Date::toInstant);
  }
}
