package org.sitemeta.parser.formats.siteidx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.ofKind;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;
import org.sitemeta.schemas.WeekSpan;
import org.sitemeta.testing.Outside;

class SiteIdxTest {
  private static final String START = "Name: www.kiln.test\nOrganization: Kiln\n";

  private static ParseResult read(String text) {
    return Samples.fetched("https://www.kiln.test/site.idx", text);
  }

  @Test
  void aFileGivesTheSiteAndAPageForEachIndex() {
    ParseResult result =
        read(
            START
                + """
                Description: Pots.
                  Note: also bowls, see
                  http://kiln.test/
                Keywords: clay, "salt, glaze"
                keywords:kiln
                X-Firing: gas
                Index: /pots/ All our pots
                Index: notes.html Notes
                """);

    Adjunct site = ofKind(result, "site");
    assertThat(result.diagnostics()).isEmpty();
    assertThat(site.getTitle()).isEqualTo("Kiln");
    assertThat(site.getDescription()).isEqualTo("Pots. Note: also bowls, see http://kiln.test/");
    assertThat(Samples.facets(site))
        .containsExactly("keyword:clay", "keyword:salt, glaze", "keyword:kiln");
    assertThat(site.getStatements())
        .extracting(Statement::getPredicate)
        .contains("urn:sitemeta:site-idx:x-firing");
    assertThat(result.adjuncts())
        .filteredOn(each -> each.getKind().equals("page"))
        .extracting(Adjunct::getSubject, Adjunct::getTitle, Adjunct::getParentId)
        .containsExactly(
            tuple("https://www.kiln.test/pots/", "All our pots", site.getAdjunctId()),
            tuple("https://www.kiln.test/notes.html", "Notes", site.getAdjunctId()));
  }

  @Test
  void editingOneIndexChangesOneAdjunctAndNoId() {
    List<ParseResult.Entry> before = read(START + "Index: /a A\nIndex: /b B\n").entries();
    List<ParseResult.Entry> after = read(START + "Index: /b B\nIndex: /a New\n").entries();

    assertThat(after.stream().map(each -> each.adjunct().getAdjunctId()))
        .hasSameElementsAs(before.stream().map(each -> each.adjunct().getAdjunctId()).toList());
    List<Long> hashes = before.stream().map(ParseResult.Entry::contentHash).toList();
    assertThat(after).filteredOn(each -> !hashes.contains(each.contentHash())).hasSize(1);
  }

  @Test
  void templatesGiveTheSiteAndItsPages() {
    ParseResult result =
        read(
            """
            # made by a script
            Template-Type: SITEINFO
            Host-Name: www.kiln.test
            Admin-Name: Desk
            Admin-Email: desk@kiln.test
            Description: -

            template: organization
            Organization-Name: Kiln
            Description:
              Pots.

            Template-Type: DOCUMENT
            Title: Glazes
            URI-v1: /very/long/
              path.html
            URL-v2: /glazes.ps
            Keywords: salt, ash

            Template-Type: USER
            Email:
            """);

    assertThat(ofKind(result, "site"))
        .extracting(Adjunct::getTitle, Adjunct::getDescription, Adjunct::getContacts)
        .containsExactly(
            "Kiln", "Pots.", List.of(new Contact("admin", "Desk", "desk@kiln.test", null, null)));
    Adjunct page = ofKind(result, "page");
    assertThat(page.getSubject()).isEqualTo("https://www.kiln.test/very/long/path.html");
    assertThat(page.getLinks())
        .extracting(Link::getHref)
        .containsExactly("https://www.kiln.test/glazes.ps");
    assertThat(Samples.facets(page)).containsExactly("keyword:salt", "keyword:ash");
    assertThat(faults(result)).containsExactly("empty-record@20");
  }

  @Test
  void aRecordThatLacksItsTemplateTypeStaysApart() {
    ParseResult result =
        read("Template-Type: DOCUMENT\nTitle: A\n\nURI: /a\n\nTitle: B\nURI: /b\n");

    assertThat(result.adjuncts())
        .extracting(Adjunct::getTitle, Adjunct::getParentId)
        .containsExactly(tuple("A", null), tuple("B", null));
    assertThat(faults(result)).containsExactly("missing-template-type@6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Organization: Again             | repeated-field@3
          Electronic-address: desk        | bad-email@3
          Latitude-Longitude: near York   | bad-coordinates@3
          Latitude-Longitude: 200 / 100   | bad-coordinates@3
          Timezone: teatime               | bad-timezone@3
          Access-times: mornings          | bad-time@3
          Access-times: 0800 / 1700       | missing-field@3
          Written-By: desk@kiln.test      | missing-date@3
          Written-By: desk@kiln.test; now | bad-date@3
          Keywords: a, "b                 | unclosed-quote@3
          Index:                          | empty-index@3
          Index: /a                       | untitled-index@3
          and Wheel (since: 1990)         | unindented-line@3
          """)
  void aBrokenRuleIsNamedAtItsLine(String line, String fault) {
    ParseResult result = read(START + line);

    assertThat(faults(result)).containsExactly(fault);
    assertThat(result.outcome()).isEqualTo(Outcome.PARSED);
  }

  @ParameterizedTest
  @CsvSource({
    "1 04 48 - / 53 57 36 +, 53.96, -1.08, 0",
    "33 52 S / 151 12 E, -33.8667, 151.2, 0",
    "33 52 - / 151 12 +, -33.8667, 151.2, 1",
    "-1.08 / 53.96, 53.96, -1.08, 0"
  })
  void theLongitudeComesFirstUnlessItCannot(String text, double north, double east, int warnings) {
    ParseResult result = read(START + "Latitude-Longitude: " + text);

    Place place = ofKind(result, "site").getPlaces().get(0);
    assertThat(place.getLatitude()).isCloseTo(north, within(0.0001));
    assertThat(place.getLongitude()).isCloseTo(east, within(0.0001));
    assertThat(result.diagnostics()).hasSize(warnings);
  }

  @Test
  void accessTimesAcrossMidnightCloseTheRestOfEachDayInUtc() {
    ParseResult result = read(START + "Timezone: -0500 (Eastern)\nAccess-times: 2200 / 0600\n");

    assertThat(result.hint().getClosed())
        .hasSize(8)
        .startsWith(new WeekSpan(0, 3 * 60), new WeekSpan(11 * 60, 27 * 60));
  }

  @Test
  void robotsCanBeBarredOrGivenAWindow() {
    String open = START + "Timezone: +0000\nAccess-times: 0000 / 1200\n";

    assertThat(read(START + "wwwwr: Never").outcome()).isEqualTo(Outcome.IGNORED);
    assertThat(read(open + "wwwwr: 0600 / 2400").hint().getClosed())
        .startsWith(new WeekSpan(0, 360), new WeekSpan(720, 1800));
    assertThat(faults(read(open + "wwwwr: 1300 / 1400"))).containsExactly("always-closed@5");
    assertThat(read(open + "wwwwr: 1300 / 1400").hint()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html><style>\ncolor: red\n</style>\nName: a.test\nIndex: /a A",
        "color: red\nlocation: top",
        "Contact: mailto:desk@kiln.test\nPolicy: https://kiln.test/policy",
        "User-agent: *\nDisallow: /",
        "{\"error\": \"not found\"}",
        "<rss version='2.0'><channel/></rss>",
        "Not found",
        ""
      })
  void otherTextAtThePathIsAbsent(String text) {
    assertThat(read(text).outcome()).isEqualTo(Outcome.ABSENT);
  }

  @Test
  void theProposalsSampleGivesItsRecords() throws IOException {
    String spec = Files.readString(Outside.shared("specs/site-idx-1993.txt"));
    ParseResult result =
        Samples.file(spec.substring(spec.indexOf("Name: www"), spec.indexOf("Continuation")));

    Adjunct site = ofKind(result, "site");
    assertThat(faults(result)).containsExactly("unindented-line@6");
    assertThat(result.adjuncts()).hasSize(4);
    assertThat(result.hint()).isNull();
    assertThat(site.getDomain()).isEqualTo("bsdi.com");
    assertThat(site.getUpdatedAt()).isEqualTo("1993-10-25T16:39:14Z");
    assertThat(site.getDescription()).endsWith("contributed BSD/386 utilities.");
    assertThat(site.getPlaces().get(0).getLatitude()).isCloseTo(38.8603, within(0.0001));
    assertThat(site.getPlaces().get(0).getLongitude()).isEqualTo(-77.2);
    assertThat(site.getContacts())
        .extracting(Contact::getRole)
        .containsExactly("contact", "author");
    assertThat(ofKind(result, "page").getSubject()).isEqualTo("http://www.bsdi.com/info/");
  }
}
