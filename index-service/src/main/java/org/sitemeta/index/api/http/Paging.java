package org.sitemeta.index.api.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The limit and cursor of a list that is ordered by an ASCII key. */
public final class Paging {
  private static final int DEFAULT_LIMIT = 100;
  private static final int MAX_LIMIT = 1_000;

  private Paging() {}

  public static int limit(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return DEFAULT_LIMIT;
    }
    int limit = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
    if (limit < 1 || limit > MAX_LIMIT) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST, "limit must be a whole number from 1 to " + MAX_LIMIT);
    }
    return limit;
  }

  public static String cursor(String key) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(key.getBytes(ISO_8859_1));
  }

  /** Returns the key that a cursor stands after; for none, the empty key. */
  public static String position(@Nullable String cursor) {
    String text = cursor == null ? "" : cursor;
    if (text.matches("[A-Za-z0-9_-]{0,600}") && text.length() % 4 != 1) {
      String key = new String(Base64.getUrlDecoder().decode(text), ISO_8859_1);
      if (key.matches("[!-~]*")) {
        return key;
      }
    }
    throw new HttpStatusException(
        HttpStatus.BAD_REQUEST, "cursor is not the \"next\" of an earlier answer");
  }
}
