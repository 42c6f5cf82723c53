package org.sitemeta.index.api.places;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.places.StoredPlaces.place;
import static org.sitemeta.index.api.places.StoredPlaces.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.api.files.DuckDb;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.schemas.Category;

class PlaceRoutesIT {
  private static final String KATHMANDU = "Asia/Kathmandu";
  private static StoredIndex index;

  @BeforeAll
  static void storePlaces() {
    index = StoredPlaces.emptyIndex();
    Category bakery = new Category("schema.org", "Bakery", "Bakery");
    StoredPlaces.put(
        index,
        List.of(
            row(
                "mill.test",
                "Millrace",
                place("=Harbour", "sat 09:00 17:00")
                    .setAddress("1 Quay Street")
                    .setLocality("Portland")
                    .setRegion("Maine")
                    .setCountry("US")
                    .setPhone("+12075550142")
                    .setLatitude(43.66)
                    .setLongitude(-70.25),
                bakery),
            row(
                "mill.test",
                "Millrace",
                place("Pearl", "fri 18:00 02:00", "sun 22:00 01:30")
                    .setLocality("Portland")
                    .setRegion("OR")
                    .setCountry("US")
                    .setLatitude(45.52)
                    .setLongitude(-122.68),
                bakery),
            row(
                "xn--bcher-kva.test",
                "Quay Noodles",
                place(null).setLocality("Saint-Étienne").setCountry("FR"),
                new Category("naics", "722511", "Ramen")),
            row(
                "peak.test",
                "Peak",
                place("Awake", around(0)).setLocality("Baden-Baden").setTimezone(KATHMANDU)),
            row("peak.test", "Peak", place("Asleep", around(3)).setTimezone(KATHMANDU))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      site=https://WWW.Mill.test/about | =Harbour,Pearl
      site=b%C3%BCcher.test&site=nothing.test | Quay Noodles
      q=quay | Quay Noodles,=Harbour
      q=millrace%20pea | Pearl
      q=bakeries | =Harbour,Pearl
      q=full%20service | Quay Noodles
      q=b%C3%BCcher.test | Quay Noodles
      locality=BadenBaden | Awake
      locality=Baden | ''
      q=%21 | ''
      category=restaurants | Quay Noodles
      category=bakery&country=us | =Harbour,Pearl
      country=FR,DE | Quay Noodles
      locality=saint%20etienne | Quay Noodles
      locality=Portland,%20ME | =Harbour
      locality=portland,oregon,US | Pearl
      locality=Portland,GB | ''
      near=45,-120 | Pearl,=Harbour
      near=45,-120,300 | Pearl
      near=43.66,-70.25,0 | =Harbour
      site=mill.test&open=sat@09:00 | =Harbour
      site=mill.test&open=Saturday@16:59 | =Harbour
      site=mill.test&open=sat@17:00 | ''
      site=mill.test&open=sat@1:59 | Pearl
      site=mill.test&open=fri@01:59 | ''
      site=mill.test&open=mon@01:00 | Pearl
      near=0,0&open=sat@00:00 | Pearl
      open=now | Awake
      """)
  void filtersFindTheirPlacesInOrderAlsoOneAPage(String query, String names) {
    List<String> found = new ArrayList<>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = index.json("/v1/places?limit=1&" + query + "&cursor=" + cursor);
      page.get("items").forEach(item -> found.add(item.get("name").asText()));
      cursor = page.get("next").textValue();
    }
    assertThat(String.join(",", found)).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource({"open=now, 2", "open=now&q=pearl, 1", "'open=now&near=43.6,-70.2,50', 1", "q=peak,"})
  void openNowCountsThePlacesWithHoursThatItCannotJudge(String query, Integer leftOut) {
    assertThat(index.json("/v1/places?" + query).get("unknownTimezone").asText())
        .isEqualTo(String.valueOf(leftOut));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      open=sat@24:00 | sat@10:30
      open=s@10:00 | sat@10:30
      near=Portland | LAT,LON
      near=91,0 | latitude
      country=Atlantis | country
      site=no%20site | site
      cursor=AAAA | cursor
      locality=Bath,GB&locality=York | given once
      town=Bath | locality
      """)
  void aBadParameterIsNamed(String query, String cause) {
    assertThat(index.json("/v1/places?" + query, 400).get("detail").asText()).contains(cause);
  }

  @Test
  void townsOfOneNameAreToldApart() {
    PlaceQueries places = index.bean(PlaceQueries.class);

    assertThat(places.towns("portland")).extracting(Town::region).containsExactly("ME", "OR");
    assertThat(places.towns("Portland, Oregon"))
        .containsExactly(new Town("Portland", "OR", "US", 45.52, -122.68, 1));
  }

  @Test
  void jsonLinesHaveTheItemsOfTheList() throws IOException {
    String query = "near=43.66,-70.26,10";
    JsonNode item = index.json("/v1/places?" + query).at("/items/0");

    assertThat(item.get("distanceKm").asDouble()).isEqualTo(0.804);
    assertThat(new ObjectMapper().readTree(export(query))).isEqualTo(item);
  }

  @Test
  void aCsvRowIsFlatAndRunsNoFormula() {
    assertThat(new String(export("as=csv&q=harbour"), UTF_8))
        .startsWith("site,name,street,locality,region,postal_code,country,latitude,longitude,")
        .contains("mill.test,'=Harbour,1 Quay Street,Portland,Maine,,US,43.66,-70.25,+12075550142");
  }

  @Test
  void geoJsonHasTheLongitudeFirstAndKeepsPlacesWithoutAPosition() throws IOException {
    JsonNode features = new ObjectMapper().readTree(export("as=geojson")).get("features");

    assertThat(features).hasSize(5);
    assertThat(features.at("/0/geometry/coordinates")).hasToString("[-70.25,43.66]");
    assertThat(features.at("/0/properties/street").asText()).isEqualTo("1 Quay Street");
    assertThat(features.at("/4/geometry").isNull()).isTrue();
    assertThat(new ObjectMapper().readTree(export("as=geojson&q=zzz")).get("features")).isEmpty();
  }

  @Test
  void parquetHasTypedColumns(@TempDir Path folder) throws IOException, SQLException {
    Path file = Files.write(folder.resolve("places.parquet"), export("as=parquet&country=US"));

    assertThat(DuckDb.query(file, "select name, latitude + 1 > 45, category from %s"))
        .containsExactly("=Harbour|false|Bakery", "Pearl|true|Bakery");
  }

  private static byte[] export(String query) {
    return index.get("/v1/export?of=places&" + query).body();
  }

  /** Returns two hours whose middle is so many hours from now, on the clocks of Kathmandu. */
  private static String around(int hours) {
    ZonedDateTime opens = ZonedDateTime.now(ZoneId.of(KATHMANDU)).plusHours(hours - 1L);
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("HH:mm");
    return String.join(
        " ",
        OpeningTimes.DAYS.get(opens.getDayOfWeek().getValue() - 1),
        clock.format(opens),
        clock.format(opens.plusHours(2)));
  }
}
