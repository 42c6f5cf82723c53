package org.sitemeta.parser.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.parser.html.Pages.hours;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.testing.Outside;

/** The small pages, made after reports about real sites, whose markup was misread. */
class MarkupCasesTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hours-french-day-names        | mon,tue 10:00-19:00
          hours-holiday-line-among-days | mon,tue,wed 10:00-20:00; sat 10:00-21:00; sun 12:00-18:00
          hours-text-zero-zero-closed   | mon,tue,wed,thu,fri,sat 09:00-17:00
          hours-times-before-days       | mon,tue,wed,thu,fri 07:30-17:30
          hours-m-f                     | mon,tue,wed,thu,fri 10:00-20:00; sat 10:00-19:00
          hours-expired-season          | mon 09:00-17:00
          hours-open-graph-business     | mon,tue 08:30-17:00
          hours-bare-day-beside-timed   | mon 09:00-17:00
          geo-under-location            | mon 09:00-17:00
          """)
  void theHoursAreRight(String name, String expected) throws IOException {
    String byDay =
        expected.replaceAll("(\\w{3}),(?=[\\w,]+( \\S{11}))", "$1$2, ").replace(';', ',');

    assertThat(hours(read(name).only())).isEqualTo(byDay);
  }

  @ParameterizedTest
  @CsvSource({
    "geo-under-location, 41.5, -72.25",
    "geo-only-in-hasmap, 41.5, -72.25",
    "geo-decimal-comma-bare, 45.4392, 4.3871"
  })
  void thePositionIsOnTheOnePlace(String name, double north, double east) throws IOException {
    assertThat(read(name).only().getPlaces())
        .extracting(Place::getAddress, Place::getLatitude, Place::getLongitude)
        .containsExactly(tuple("4 Mill Row", north, east));
  }

  @ParameterizedTest
  @CsvSource({
    "branches-suborganization, 2",
    "branches-department-phones, 2",
    "business-as-mainentity, 1"
  })
  void eachNestedBusinessHasItsNamePhoneAndPlace(String name, int count) throws IOException {
    List<Adjunct> adjuncts = read(name).adjuncts();

    assertThat(adjuncts).hasSize(count + 1);
    for (int i = 1; i <= count; i++) {
      Adjunct branch = adjuncts.get(i);
      assertThat(branch.getKind()).isEqualTo("business");
      assertThat(branch.getParentId()).isEqualTo(adjuncts.get(0).getAdjunctId());
      assertThat(branch.getTitle()).isEqualTo("Tern " + i);
      assertThat(branch.getContacts().get(0).getPhone()).isEqualTo("555-010" + i);
      assertThat(branch.getPlaces()).extracting(Place::getAddress).containsExactly(i + " Mill Row");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"extra-closing-brace", "nextjs-push", "wrapper-key"})
  void theBlockGivesItsBusiness(String name) throws IOException {
    Adjunct shop = read("jsonld-" + name).only();

    assertThat(shop.getKind()).isEqualTo("business");
    assertThat(shop.getPlaces()).extracting(Place::getAddress).containsExactly("4 Mill Row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"phone-undefined", "email-cloudflare-placeholder"})
  void aPlaceholderIsNoContact(String name) throws IOException {
    Pages.Read page = read(name);

    assertThat(page.adjuncts()).isNotEmpty().allMatch(each -> each.getContacts().isEmpty());
    assertThat(page.codes()).containsOnly("placeholder-value");
  }

  @Test
  void countriesAreCodes() throws IOException {
    assertThat(read("country-names-and-uk").adjuncts())
        .extracting(shop -> shop.getPlaces().get(0).getCountry())
        .containsExactly("GB", "GB", "US", "DE");
  }

  @Test
  void whatATemplateDoubledIsUndone() throws IOException {
    assertThat(read("name-double-escaped").only().getTitle()).isEqualTo("Rope & Twine");
    assertThat(read("logo-doubled-origin").only().getLinks())
        .containsExactly(new Link("logo", "https://shop.test/l.png", null));
  }

  @Test
  void trueIsNoLink() throws IOException {
    Adjunct article = read("mainentityofpage-true").only();

    assertThat(article.getLinks()).extracting(Link::getRel).containsExactly("url");
    assertThat(article.getPublishedAt()).isEqualTo(Instant.parse("2019-03-02T05:36:00Z"));
  }

  private static Pages.Read read(String name) throws IOException {
    return Pages.read(
        Files.readAllBytes(Outside.shared("cases/" + name + ".html")), Pages.URL, "text/html");
  }
}
