package org.sitemeta.parser.html.plain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.positions.Position;

/** Reads the position that a page hands to its map's script, as in {@code data-lat="51.5"}. */
final class MapAttributes {
  private static final String NUMBER = "=[\"']?(-?\\d{1,3}\\.\\d{2,20})(?![\\d.])";
  private static final Pattern LATITUDE = Pattern.compile("data-lat(?:itude)?" + NUMBER);
  private static final Pattern LONGITUDE =
      Pattern.compile("data-(?:lng|lon|long|longitude)" + NUMBER);

  private MapAttributes() {}

  /** Returns null unless the page has exactly one such position. */
  static @Nullable Position onlyPosition(byte[] html) {
    String text = new String(html, ISO_8859_1);
    int start = text.indexOf("data-l");
    String latitude = start < 0 ? null : onlyValue(LATITUDE.matcher(text), start);
    String longitude = latitude == null ? null : onlyValue(LONGITUDE.matcher(text), start);
    return latitude == null || longitude == null
        ? null
        : Position.of(Double.parseDouble(latitude), Double.parseDouble(longitude));
  }

  private static @Nullable String onlyValue(Matcher attribute, int start) {
    String value = attribute.find(start) ? attribute.group(1) : null;
    while (value != null && attribute.find()) {
      value = value.equals(attribute.group(1)) ? value : null;
    }
    return value;
  }
}
