package org.sitemeta.parser.formats.smbmeta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.fetched;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Statement;
import org.sitemeta.testing.Outside;

class SmbMetaTest {
  private static final String URL = "https://www.kiln.test/smbmeta.xml";
  private static final String FILE =
      """
      <smbmeta version="0.9" xmlns="http://www.smbmeta.org/namespace/v0.9">
      <business domain="kiln.test">
      <name>Kiln &amp; Wheel</name>
      <description language="en-gb">Stoneware,   thrown by hand</description>
      <type naics="327110">Pottery</type>
      <websiteDomain>www.kiln.test</websiteDomain>
      <lastUpdated>Tue, 04 Mar 2025 08:15 EST</lastUpdated>
      <refreshDays>14</refreshDays>
      <link type="contact" href="mailto:desk@kiln.test?subject=Hi">Write</link>
      <location country="gb" postalCode="YO1 7HH"><address>2 Clay Lane</address>
      <hours day="sat-mon" open="930" close="1700" timezone="local"/></location>
      <!-- more -->
      </business></smbmeta>
      """;

  private static ParseResult with(String more) {
    return fetched(URL, FILE.replace("<!-- more -->", more));
  }

  @Test
  void aCorrectFileGivesOneBusinessAndNoDiagnostic() {
    ParseResult result =
        with("<type system='SIC' code='3269'/><x:kiln xmlns:x='urn:x:'>gas</x:kiln>");

    Adjunct business = result.adjuncts().get(0);
    assertThat(result.diagnostics()).isEmpty();
    assertThat(business.getAdjunctId()).isEqualTo("smbmeta");
    assertThat(business.getDomain()).isEqualTo("kiln.test");
    assertThat(business.getSubject()).isEqualTo("http://www.kiln.test/");
    assertThat(business.getTitle()).isEqualTo("Kiln & Wheel");
    assertThat(business.getDescription()).isEqualTo("Stoneware, thrown by hand");
    assertThat(business.getLanguage()).isEqualTo("en-gb");
    assertThat(business.getUpdatedAt()).isEqualTo("2025-03-04T13:15:00Z");
    assertThat(Samples.facets(business))
        .containsExactly("naics:32/327/3271/32711/327110", "sic:3269", "location:GB/YO1 7HH");
    assertThat(business.getContacts().get(0).getEmail()).isEqualTo("desk@kiln.test");
    assertThat(business.getPlaces().get(0).getHours())
        .containsExactly(
            new Hours("mon", "09:30", "17:00", null),
            new Hours("sat", "09:30", "17:00", null),
            new Hours("sun", "09:30", "17:00", null));
    assertThat(business.getStatements())
        .contains(new Statement("http://www.kiln.test/", "urn:x:kiln", "gas", false, null, null));
    assertThat(result.hint())
        .isEqualTo(new RefreshHint(14 * 86_400L, business.getUpdatedAt(), null, List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          version="0.9"                    |                                       | missing-attribute@1
          version="0.9"                    | version="2"                           | bad-version@1
          namespace/v0.9                   | other                                 | wrong-namespace@1
          domain="kiln.test"               |                                       | missing-attribute@2
          domain="kiln.test"               | domain="WWW.Kiln.test"                | bad-domain@2
          domain="kiln.test"               | domain="my shop"                      | bad-domain@2
          <type naics="327110">Pottery</type> |                                    | missing-element@2
          naics="327110"                   | naics="32x"                           | bad-naics@5
          naics="327110"                   | system="sic" code="1"                 | missing-naics@5
          >www.kiln.test<                  | >http://kiln.test/<                   | bad-website-domain@6
          >www.kiln.test<                  | >notkiln.test<                        | foreign-website-domain@6
          Tue, 04 Mar 2025 08:15 EST       | soon                                  | bad-date@7
          Tue, 04 Mar 2025 08:15 EST       | 2025-03-04T08:15:00Z                  | date-form@7
          <lastUpdated>Tue, 04 Mar 2025 08:15 EST</lastUpdated> |                  | missing-element@8
          >14<                             | >1000<                                | bad-refresh-days@8
          type="contact"                   | type="about"                          | misplaced-mailto@9
          open="930"                       | open="2561"                           | bad-time@11
          <!-- more -->                    | <name>Other</name>                    | repeated-element@12
          <!-- more -->                    | <type/>                               | missing-attribute@12
          <!-- more -->                    | <description>Two</description>        | missing-language@12
          <!-- more -->                    | <description language="EN-GB"/>       | repeated-language@12
          <!-- more -->                    | <description language="English"/>     | bad-language@12
          <!-- more -->                    | <generator><b>x</b></generator>       | markup-in-text@12
          <!-- more -->                    | <websiteCapabilities type="chat"/>    | bad-capability@12
          <!-- more -->                    | <link type="shop" href="https://a.test/"/> | bad-link-type@12
          <!-- more -->                    | <link type="home" href="/start"/>     | bad-url@12
          <!-- more -->                    | <link type="home"/>                   | missing-attribute@12
          <!-- more -->                    | <affirmation signature="AA=="/>       | missing-attribute@12
          <!-- more -->                    | <docs>the manual</docs>               | bad-url@12
          """)
  void aBrokenRuleIsAWarningAtItsLine(String right, String wrong, String fault) {
    ParseResult result = fetched(URL, FILE.replace(right, wrong == null ? "" : wrong));

    assertThat(faults(result)).containsExactly(fault);
    assertThat(result.diagnostics().get(0).getSeverity()).isEqualTo("warning");
    assertThat(result.adjuncts()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Kiln &amp; Wheel | ' '                        | invalid | missing-name
          business         | firm                       | invalid | missing-business
          </business>      | </business><business/>     | invalid | several-businesses
          version=         | debug="yes" version=       | ignored | debug
          </smbmeta>       | ' '                        | invalid | cut-off
          """)
  void someFilesGiveNoRecord(String right, String wrong, String outcome, String reason) {
    ParseResult result = fetched(URL, FILE.replace(right, wrong));

    assertThat(result.outcome().text()).isEqualTo(outcome);
    assertThat(result.reason()).isEqualTo(reason);
    assertThat(result.adjuncts()).isEmpty();
  }

  @Test
  void aFileThatNamesAnotherDomainRefersToThatDomainsFile() {
    ParseResult result = fetched("https://pots.test/smbmeta.xml", FILE);

    assertThat(result.outcome()).isEqualTo(Outcome.ALIAS);
    assertThat(result.adjuncts()).isEmpty();
    assertThat(result.links())
        .containsExactly(new SourceLink("https://kiln.test/smbmeta.xml", "smbmeta", true));
  }

  @Test
  void aSubdomainsFileCountsOnlyIfItNamesItsHostAndThenLeadsToTheApex() {
    String url = "https://shop.kiln.test/smbmeta.xml";
    ParseResult named = fetched(url, FILE.replace("www.kiln", "shop.kiln"));

    assertThat(named.adjuncts()).hasSize(1);
    assertThat(named.links())
        .containsExactly(new SourceLink("https://kiln.test/smbmeta.xml", "smbmeta", false));
    assertThat(fetched(url, FILE).reason()).isEqualTo("unnamed-subdomain");
  }

  @Test
  void aFileAtAnotherPathIsIgnoredButNotByTheParseCommand() {
    String url = "https://kiln.test/old/smbmeta.xml";

    assertThat(fetched(url, FILE).reason()).isEqualTo("wrong-path");
    assertThat(
            Samples.parse(ParseInput.file(FILE.getBytes(UTF_8), url, null), Options.DEFAULT)
                .adjuncts())
        .hasSize(1);
  }

  @Test
  void onlyTheBusinesssOwnFeedsAreFollowedAndOnlyWhenSwitchedOn() {
    String links =
        """
        <link type="rss" href="https://feeds.test/kiln"/><link type="other" href="http://kiln.test/a.ibl"/>
        <link type="directory" href="http://list.test/all.rss"/><link type="about" href="http://kiln.test/us"/>
        """;
    Options noFeeds = new Options(Limits.DEFAULT, new Formats(List.of("smbmeta", "ibl")), 0);

    assertThat(with(links).links())
        .extracting(SourceLink::getUrl)
        .containsExactly("https://feeds.test/kiln", "http://kiln.test/a.ibl");
    assertThat(fetched(URL, FILE.replace("<!-- more -->", links), noFeeds).links())
        .extracting(SourceLink::getUrl)
        .containsExactly("http://kiln.test/a.ibl");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "999,365", "' ',30", "many,30"})
  void refreshDaysSetsTheInterval(String written, long days) {
    ParseResult result = fetched(URL, FILE.replace(">14<", ">" + written + "<"));

    assertThat(result.hint().getIntervalSeconds()).isEqualTo(days * 86_400);
  }

  @Test
  void theSpecsSampleGivesItsRecordUnderItsOwnDomain() throws IOException {
    String spec = Files.readString(Outside.shared("specs/smbmeta-0.9.txt"));
    ParseResult result =
        Samples.file(spec.substring(spec.indexOf("<?xml"), spec.indexOf("</smbmeta>") + 10));

    Adjunct business = result.adjuncts().get(0);
    assertThat(result.diagnostics()).isEmpty();
    assertThat(business.getDomain()).isEqualTo("concordeggplant.com");
    assertThat(business.getTitle()).isEqualTo("Concord Eggplant Restaurant");
    assertThat(business.getUpdatedAt()).isEqualTo("2002-09-08T00:30:01Z");
    assertThat(business.getPlaces().get(0).getHours()).hasSize(7);
    assertThat(Samples.facets(business))
        .contains("naics:72/722/7221/72211/722110", "location:US/01742");
  }

  @Test
  void eachOfTheSpecsExamplesOfAnElementIsRead() throws IOException {
    String spec = Files.readString(Outside.shared("specs/smbmeta-0.9.txt"));
    List<String> examples =
        Pattern.compile("(?s)Examples?:\\s*(<(?!smbmeta|business).*?)(?=Element: |\\z)")
            .matcher(spec)
            .results()
            .map(match -> match.group(1))
            .toList();

    assertThat(examples).hasSize(11);
    assertThat(examples).allSatisfy(example -> assertThat(with(example).adjuncts()).hasSize(1));
    assertThat(Samples.facets(with(examples.get(2)).adjuncts().get(0)))
        .contains("naics:54/541/5418/54182/541820", "naics:72/722/7222/72221/722211", "naf:322A");
  }
}
