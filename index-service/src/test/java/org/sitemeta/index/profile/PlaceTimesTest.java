package org.sitemeta.index.profile;

import static org.assertj.core.api.Assertions.assertThat;

import ch.poole.openinghoursparser.OpeningHoursParseException;
import ch.poole.openinghoursparser.OpeningHoursParser;
import ch.poole.openinghoursparser.Util;
import java.io.StringReader;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;

class PlaceTimesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      mon 09:00 17:00/tue 09:00 17:00/wed 09:00 17:00/sat 10:00 14:00 = Mo-We 09:00-17:00; Sa 10:00-14:00
      mon 14:00 18:00/mon 08:00 12:00 = Mo 08:00-12:00,14:00-18:00
      fri 18:00 02:00/sat 12:00 23:00 = Fr 18:00-02:00, Sa 12:00-23:00
      mon 00:00 24:00/tue 00:00 24:00/wed 00:00 24:00/thu 00:00 24:00/fri 00:00 24:00/sat 00:00 24:00/sun 00:00 24:00 = 24/7
      """)
  void hoursAreWrittenInSyntaxThatOpenStreetMapsParserTakes(String spans, String written)
      throws OpeningHoursParseException {
    List<Hours> hours =
        Arrays.stream(spans.split("/", -1))
            .map(span -> span.split(" ", -1))
            .map(parts -> new Hours(parts[0], parts[1], parts[2], null))
            .toList();

    assertThat(OsmHours.of(hours)).isEqualTo(written);
    // Its strict mode refuses a span past midnight, which is OpenStreetMap's usual spelling.
    var rules = new OpeningHoursParser(new StringReader(written)).rules(false);
    assertThat(Util.rulesToOpeningHoursString(rules)).isEqualTo(written);
  }

  @ParameterizedTest
  @CsvSource({
    "sun, 22:00, 02:00, America/New_York, 2030-01-07T06:59:00Z, true",
    "sun, 22:00, 02:00, America/New_York, 2030-01-07T07:00:00Z, false",
    "sun, 22:00, 02:00, America/New_York, 2030-07-08T06:30:00Z, false",
    "mon, 09:00, 23:59, Europe/London, 2030-01-07T23:59:30Z, true",
    "mon, 09:00, 00:00, Europe/London, 2030-01-08T00:00:00Z, false",
    "mon, 09:00, 17:00, , 2030-01-07T12:00:00Z, ",
    "mon, 09:00, , Europe/London, 2030-01-07T12:00:00Z, "
  })
  void aPlaceIsOpenByItsOwnClockInSummerAndWinter(
      String day, String opens, String closes, String zone, Instant time, Boolean open) {
    List<Hours> hours = List.of(new Hours(day, opens, closes, null));

    assertThat(OpeningTimes.isOpen(hours, zone, time)).isEqualTo(open);
  }

  @ParameterizedTest
  @CsvSource({
    "GB, , , Europe/London",
    "US, Maine, , America/New_York",
    "US, , , ",
    "US, TX, 78701, America/Chicago",
    "US, TX, 79901, ",
    "US, TN, 37201, America/Chicago",
    "US, TN, 37902, America/New_York",
    "US, TN, 37347, ",
    "PT, , 1100-148, Europe/Lisbon",
    "PT, , , ",
    "ES, , 38001, Atlantic/Canary",
    "BR, , , ",
    ", ME, , "
  })
  void aZoneIsGivenOnlyWhereItIsCertain(
      String country, String region, String postalCode, String zone) {
    ProfilePlace place =
        ProfilePlace.newBuilder()
            .setCountry(country)
            .setRegion(region)
            .setPostalCode(postalCode)
            .build();

    assertThat(TimeZones.of(place)).isEqualTo(zone);
  }
}
