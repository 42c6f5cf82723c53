package org.sitemeta.parser.values.positions;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the position in a link to a map, or in an embedded map's URL. A marker or destination
 * counts before the middle of the view, and the middle only where the view is of a few streets.
 */
public final class MapUrls {
  private static final int LONGEST_URL = 4096;

  /** The least zoom level, and the greatest width in metres, of a view that shows one spot. */
  private static final int LEAST_ZOOM = 13;

  private static final int WIDEST_VIEW = 30_000;

  private static final String LAT = "(?<lat>-?\\d{1,2}\\.\\d{1,20})";
  private static final String LON = "(?<lon>-?\\d{1,3}\\.\\d{1,20})";
  private static final String PAIR = LAT + "[ +]?,[ +]{0,2}" + LON + "(?![\\d.])";

  private static final Pattern MAP_SERVICE =
      pattern(
          "geo:|(?:https?:)?//(?:[a-z0-9-]{1,30}\\.){0,2}(?:"
              + "google\\.[a-z]{2,3}(?:\\.[a-z]{2})?/maps|(?<=maps\\.)google\\.[a-z.]{2,6}(?:[/?])"
              + "|googleapis\\.com/maps/|(?:openstreetmap\\.(?:org|de|fr)|osm\\.org|waze\\.com)[/?#]"
              + "|(?<=maps\\.)apple\\.com[/?]|bing\\.com/maps)");

  private static final List<Pattern> MARKERS =
      List.of(
          pattern("!3d" + LAT + "!4d" + LON),
          pattern(
              "[?&](?:q|query|daddr|destination|coordinate|marker|markers|where1|to)="
                  + "(?:loc:|ll\\.|[^&@]{0,200}[@|])?[ +]?"
                  + PAIR),
          pattern("^geo:" + PAIR),
          pattern("/maps/(?:place|search|dir/[^/]{0,200})/" + PAIR),
          pattern("/maps/dir/.*!2m2!1d" + LON + "!2d" + LAT),
          pattern("[?&]mlat=" + LAT + "&mlon=" + LON),
          pattern("[?&]mlon=" + LON + "&mlat=" + LAT),
          pattern("[?&](?:sp=point|rtp=[^&~]{0,200}~pos)\\." + LAT + "_" + LON));

  private static final List<Pattern> VIEWS =
      List.of(
          pattern("!1d(?<width>\\d{1,9})[\\d.]{0,20}!2d" + LON + "!3d" + LAT),
          pattern("/@" + PAIR),
          pattern("[?&](?:ll|center)=" + PAIR),
          pattern("[?&]cp=" + LAT + "~" + LON),
          pattern("[#&]map=\\d\\d?/" + LAT + "/" + LON),
          pattern("[?&]lat=" + LAT + "&lon=" + LON));

  private static final Pattern ZOOM =
      pattern("(?:[?&#](?:z|zoom|lvl|map)=|,(?=[\\d.]{1,6}z))(\\d\\d?)");
  private static final Pattern ESCAPE = pattern("%(2[01BC]|3A|40|7[CE])|&amp;");

  private MapUrls() {}

  /** Whether the URL is one of Google Maps, OpenStreetMap, Apple, Bing or Waze, or a geo URI. */
  public static boolean isMap(String url) {
    return MAP_SERVICE.matcher(url).lookingAt();
  }

  /** The position, or null if the URL is no map's or names its place only in words. */
  public static @Nullable Position position(String url) {
    if (url.length() > LONGEST_URL || !isMap(url.strip())) {
      return null;
    }
    String plain = unescape(url.strip());
    Position marker = first(MARKERS, plain);
    // The middle of a route is neither of its ends.
    if (marker != null || plain.contains("/maps/dir/")) {
      return marker;
    }
    Matcher zoom = ZOOM.matcher(plain);
    Matcher embed = VIEWS.get(0).matcher(plain);
    boolean wide =
        (zoom.find() && Integer.parseInt(zoom.group(1)) < LEAST_ZOOM)
            || (embed.find() && Integer.parseInt(embed.group("width")) > WIDEST_VIEW);
    return wide ? null : first(VIEWS, plain);
  }

  private static @Nullable Position first(List<Pattern> patterns, String url) {
    for (Pattern pattern : patterns) {
      Matcher found = pattern.matcher(url);
      Position position =
          found.find()
              ? Position.of(
                  Double.parseDouble(found.group("lat")), Double.parseDouble(found.group("lon")))
              : null;
      if (position != null) {
        return position;
      }
    }
    return null;
  }

  private static String unescape(String url) {
    return ESCAPE
        .matcher(url)
        .replaceAll(
            escape ->
                escape.group(1) == null
                    ? "&"
                    : Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
