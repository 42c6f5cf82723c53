package org.sitemeta.index.api.places;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.QueryParameters;

/**
 * A position in the order of places.
 *
 * @param score what they are sorted by before site and key: the distance, or the tier of a match
 */
record PlaceCursor(double score, String site, String key) {
  private static final PlaceCursor START = new PlaceCursor(0, "", "");
  private static final Pattern FORM =
      Pattern.compile("([ns])(\\d{1,5}\\.\\d{1,20}(?:E-\\d{1,2})?) ([!-~]+) ([^\\x00]*)");

  static PlaceCursor parse(@Nullable String text, PlaceFilter filter) {
    if (text == null) {
      return START;
    }
    if (text.matches("[A-Za-z0-9_-]{1,2000}") && text.length() % 4 != 1) {
      Matcher parts = FORM.matcher(new String(Base64.getUrlDecoder().decode(text), UTF_8));
      if (parts.matches() && parts.group(1).equals(order(filter))) {
        return new PlaceCursor(Double.parseDouble(parts.group(2)), parts.group(3), parts.group(4));
      }
    }
    throw QueryParameters.invalid("cursor", "is not the \"next\" of an answer to these filters");
  }

  String encode(PlaceFilter filter) {
    String text = order(filter) + score + " " + site + " " + key;
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  private static String order(PlaceFilter filter) {
    return filter.near() == null ? "s" : "n";
  }
}
