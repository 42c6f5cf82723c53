package org.sitemeta.index.profile;

import com.ibm.icu.util.TimeZone;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.States;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;

/** A place's time zone, where its country or state has only one. */
final class TimeZones {
  private static final Set<String> KNOWN = ZoneId.getAvailableZoneIds();

  /** States that a zone's border crosses are left out. */
  private static final Map<String, String> BY_STATE =
      table(
          "US America/New_York CT DE DC GA ME MD MA NH NJ NY NC OH PA RI SC VT VA WV",
          "US America/Chicago AL AR IL IA LA MN MS MO OK WI",
          "US America/Denver CO MT NM UT WY",
          "US America/Los_Angeles CA WA",
          "US Pacific/Honolulu HI",
          "US America/Puerto_Rico PR",
          "CA America/Edmonton AB",
          "CA America/Winnipeg MB",
          "CA America/Halifax NS PE",
          "CA America/Moncton NB",
          "CA America/Whitehorse YT",
          "AU Australia/Sydney ACT",
          "AU Australia/Melbourne VIC",
          "AU Australia/Brisbane QLD",
          "AU Australia/Adelaide SA",
          "AU Australia/Hobart TAS",
          "AU Australia/Darwin NT",
          "AU Australia/Perth WA");

  private TimeZones() {}

  static @Nullable String of(ProfilePlace place) {
    for (Hours hours : place.getHours()) {
      String declared = hours.getTimezone();
      if (declared != null && declared.contains("/") && KNOWN.contains(declared)) {
        return declared;
      }
    }
    String country = place.getCountry();
    if (country == null) {
      return null;
    }
    String code = Objects.requireNonNullElse(place.getPostalCode(), "");
    String state = States.code(country, Objects.requireNonNullElse(place.getRegion(), ""));
    return switch (country) {
      case "US", "CA", "AU" -> ofState(country + " " + state, code);
      case "DE" -> "Europe/Berlin";
      case "NZ" -> code.matches("\\d{4}") && !code.matches("8016|8942") ? "Pacific/Auckland" : null;
      case "ES" ->
          !code.matches("\\d{5}")
              ? null
              : code.matches("3[58].*") ? "Atlantic/Canary" : "Europe/Madrid";
      case "FR" -> code.matches("9[78].*") ? null : "Europe/Paris";
      default -> only(country);
    };
  }

  /** In some split states, the postal code shows that a place is far from the border. */
  private static @Nullable String ofState(String state, String code) {
    String zone = BY_STATE.get(state);
    return zone != null
        ? zone
        : switch (state) {
          case "US TX" -> code.matches("7[5-8].*") ? "America/Chicago" : null;
          case "US FL" -> code.matches("3[34].*|32[0-26-9].*") ? "America/New_York" : null;
          case "US OR" -> code.matches("97[0-7].*") ? "America/Los_Angeles" : null;
          case "US MI" -> code.matches("48.*|49[0-7].*") ? "America/Detroit" : null;
          case "US AZ" -> code.matches("85[0-7].*") ? "America/Phoenix" : null;
          case "CA ON", "CA QC" -> code.matches("[HJ-N].*") ? "America/Toronto" : null;
          case "CA BC" -> code.matches("V[2-9].*") ? "America/Vancouver" : null;
          case "AU NSW" -> code.matches("2(?!880|898)\\d{3}") ? "Australia/Sydney" : null;
          default -> null;
        };
  }

  private static @Nullable String only(String country) {
    Set<String> zones =
        TimeZone.getAvailableIDs(TimeZone.SystemTimeZoneType.CANONICAL_LOCATION, country, null);
    String zone = zones.size() == 1 ? TimeZone.getIanaID(zones.iterator().next()) : null;
    return zone != null && KNOWN.contains(zone) ? zone : null;
  }

  private static Map<String, String> table(String... rows) {
    Map<String, String> zones = new HashMap<>();
    for (String row : rows) {
      List<String> words = List.of(row.split(" ", -1));
      words
          .subList(2, words.size())
          .forEach(state -> zones.put(words.get(0) + " " + state, words.get(1)));
    }
    return zones;
  }
}
