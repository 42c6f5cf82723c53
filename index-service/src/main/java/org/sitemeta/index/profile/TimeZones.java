package org.sitemeta.index.profile;

import com.ibm.icu.util.TimeZone;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.States;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;

/** A place's time zone, where its country, state or postal area has only one. */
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

  /** Where a country or state has several zones, postal codes that are far from their borders. */
  private static final Map<String, List<PostalArea>> BY_POSTAL_CODE =
      areas(
          "US AK=America/Anchorage=995[0-2].*|997[01].*",
          "US AZ=America/Phoenix=85[0-7].*",
          "US FL=America/New_York=3[34].*|32[0-26-9].*",
          "US ID=America/Boise=83[267].*",
          "US IN=America/Indiana/Indianapolis=46[0-27-9].*",
          "US KS=America/Chicago=66.*|67[0-5].*",
          "US KY=America/Kentucky/Louisville=402.*",
          "US KY=America/New_York=40[3-6].*|41.*",
          "US MI=America/Detroit=48.*|49[0-7].*",
          "US NE=America/Chicago=68.*",
          "US NV=America/Los_Angeles=89[0157].*",
          "US OR=America/Los_Angeles=97[0-7].*",
          "US TN=America/Chicago=37[0-2].*|38[0-4].*",
          "US TN=America/New_York=37[69].*",
          "US TX=America/Chicago=7[5-8].*|79[0-7].*",
          "CA BC=America/Vancouver=V[2-9].*",
          "CA ON=America/Toronto=[K-N].*",
          "CA QC=America/Toronto=[HJ].*|G[12].*",
          "AU NSW=Australia/Sydney=2(?!880|898)\\d{3}",
          "ES=Atlantic/Canary=3[58]\\d{3}",
          "ES=Europe/Madrid=\\d{5}",
          "NZ=Pacific/Auckland=(?!8016|8942)\\d{4}",
          "PT=Europe/Lisbon=[1-8]\\d{3}(?:-\\d{3})?",
          "PT=Atlantic/Madeira=9[0-4]\\d{2}(?:-\\d{3})?",
          "PT=Atlantic/Azores=9[5-9]\\d{2}(?:-\\d{3})?");

  private static final Map<String, Optional<String>> BY_COUNTRY = new ConcurrentHashMap<>();

  private record PostalArea(String zone, Pattern codes) {}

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
      case "US", "CA", "AU" -> {
        String zone = BY_STATE.get(country + " " + state);
        yield zone != null ? zone : ofPostalCode(country + " " + state, code);
      }
      case "ES", "NZ", "PT" -> ofPostalCode(country, code);
      case "DE" -> "Europe/Berlin";
      case "FR" -> code.startsWith("97") || code.startsWith("98") ? null : "Europe/Paris";
      default ->
          BY_COUNTRY.computeIfAbsent(country, each -> Optional.ofNullable(only(each))).orElse(null);
    };
  }

  private static @Nullable String ofPostalCode(String territory, String code) {
    for (PostalArea area : BY_POSTAL_CODE.getOrDefault(territory, List.of())) {
      if (area.codes().matcher(code).matches()) {
        return area.zone();
      }
    }
    return null;
  }

  private static Map<String, List<PostalArea>> areas(String... rows) {
    Map<String, List<PostalArea>> areas = new HashMap<>();
    for (String row : rows) {
      String[] parts = row.split("=", 3);
      areas
          .computeIfAbsent(parts[0], territory -> new ArrayList<>())
          .add(new PostalArea(parts[1], Pattern.compile(parts[2])));
    }
    return areas;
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
