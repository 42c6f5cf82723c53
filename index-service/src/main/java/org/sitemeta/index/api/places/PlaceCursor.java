package org.sitemeta.index.api.places;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.ordered.RowPosition;
import org.sitemeta.index.search.query.QueryParameters;

/** A position in the order of places, as the text of a cursor. */
final class PlaceCursor {
  private static final Pattern FORM =
      Pattern.compile("([ns])(\\d{1,5}\\.\\d{1,20}(?:E-\\d{1,2})?) ([!-~]+) ([^\\x00]*)");

  private PlaceCursor() {}

  static RowPosition parse(@Nullable String text, PlaceFilter filter) {
    if (text == null) {
      return RowPosition.startOf(0);
    }
    if (text.matches("[A-Za-z0-9_-]{1,2000}") && text.length() % 4 != 1) {
      Matcher parts = FORM.matcher(new String(Base64.getUrlDecoder().decode(text), UTF_8));
      if (parts.matches() && parts.group(1).equals(order(filter))) {
        return new RowPosition(Double.parseDouble(parts.group(2)), parts.group(3), parts.group(4));
      }
    }
    throw QueryParameters.invalid("cursor", "is not the \"next\" of an answer to these filters");
  }

  static String encode(RowPosition last, PlaceFilter filter) {
    String text = order(filter) + last.score() + " " + last.site() + " " + last.key();
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  private static String order(PlaceFilter filter) {
    return filter.near() == null ? "s" : "n";
  }
}
