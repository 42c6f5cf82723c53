package org.sitemeta.parser.formats.datarss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.contacts;
import static org.sitemeta.parser.Said.reports;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Said.triples;
import static org.sitemeta.parser.Samples.facets;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.fetched;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Place;

class DataRssTest {
  private static final String URL = "http://shop.test/feed.xml";
  private static final String META = "<y:meta property='dc:title'>T</y:meta>";

  private static String feed(String entries) {
    return "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:y='http://search.yahoo.com/datarss/'>\n"
        + entries
        + "<updated>2020-01-01T00:00:00Z</updated></feed>";
  }

  private static String entry(String content) {
    return "<entry><id>http://shop.test/p</id>" + content + "</entry>";
  }

  private static String adjunct(String content) {
    return "<y:adjunct name='n' version='1.0'>" + content + "</y:adjunct>";
  }

  private static Adjunct only(String entry) {
    ParseResult result = fetched(URL, feed(entry));
    assertThat(faults(result)).isEmpty();
    assertThat(result.adjuncts()).hasSize(1);
    return result.adjuncts().get(0);
  }

  @Test
  void aBareContainerSpeaksOfItsOwnUrl() {
    ParseResult result =
        fetched(
            URL,
            "<adjunctcontainer><adjunct id='smid:1' version='1.0'><meta property='dc:title'>T</meta></adjunct></adjunctcontainer>");

    assertThat(faults(result)).isEmpty();
    assertThat(titled(result, "T").getSubject()).isEqualTo(URL);
    assertThat(titled(result, "T").getAdjunctName()).isEqualTo("smid:1");
  }

  @Test
  void aGzippedFeedGivesTheSameAdjuncts() throws IOException {
    String feed = feed(entry(adjunct(META)));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(feed.getBytes(UTF_8));
    }

    assertThat(
            Samples.parse(ParseInput.file(packed.toByteArray(), URL, null), Options.DEFAULT)
                .adjuncts())
        .hasSize(1)
        .isEqualTo(fetched(URL, feed).adjuncts());
  }

  @Test
  void theAlternateLinkIsTheSubjectWhereTheIdIsNoUrlAndTheEntryFillsTheSummary() {
    Adjunct adjunct =
        only(
            "<entry xml:base='http://other.test/a/'><id>urn:x:1</id><link rel='edit' href='e'/><link href='b'/>"
                + "<title type='html'>&lt;b>Tea&lt;/b></title><summary>Green</summary><author><name>Ann</name></author>"
                + "<content><div>"
                + adjunct("<y:meta property='product:price'>1</y:meta>")
                + "</div></content></entry>");

    assertThat(adjunct.getSubject()).isEqualTo("http://other.test/a/b");
    assertThat(adjunct.getDomain()).isEqualTo("shop.test");
    assertThat(adjunct.getTitle() + '/' + adjunct.getDescription()).isEqualTo("Tea/Green");
    assertThat(contacts(adjunct)).containsExactly("author:Ann");
  }

  @Test
  void theTimeFallsBackFromAdjunctToEntryToFeed() {
    String updated = "<updated>2021-01-01T00:00:00Z</updated>";
    String own = adjunct(META).replace("name=", "updated='2022-01-01T00:00:00Z' name=");

    assertThat(only(entry(updated + own)).getUpdatedAt()).isEqualTo("2022-01-01T00:00:00Z");
    assertThat(only(entry(updated + adjunct(META))).getUpdatedAt())
        .isEqualTo("2021-01-01T00:00:00Z");
    assertThat(only(entry(adjunct(META))).getUpdatedAt()).isEqualTo("2020-01-01T00:00:00Z");
  }

  @Test
  void theFeedsTimeIsNotContentAndAnEditKeepsTheId() {
    String feed = feed(entry(adjunct(META)));
    ParseResult.Entry first = fetched(URL, feed).entries().get(0);
    ParseResult.Entry later = fetched(URL, feed.replace("2020", "2024")).entries().get(0);
    ParseResult.Entry edited = fetched(URL, feed.replace(">T<", ">U<")).entries().get(0);

    assertThat(later.contentHash()).isEqualTo(first.contentHash());
    assertThat(edited.contentHash()).isNotEqualTo(first.contentHash());
    assertThat(edited.adjunct().getAdjunctId()).isEqualTo(first.adjunct().getAdjunctId());
  }

  @Test
  void listsOfNamesMultiplyAndDeclaredPrefixesOverrideTheProfile() {
    Adjunct adjunct =
        only(
            entry(
                adjunct(
                    """
                    <y:item xmlns:dc="urn:d:" rel="dc:a dc:b" typeof="dc:T dc:U" resource="/r" xml:lang="de">
                      <y:meta property="dc:title
                        dc:c">x</y:meta></y:item>
                    <y:meta property="dc:title">y</y:meta><x:note xmlns:x="urn:x:">z</x:note>""")));

    assertThat(triples(adjunct))
        .map(each -> each.replace("http://shop.test", "").replaceAll("http\\S+#type", "a"))
        .containsExactly(
            "/p urn:d:a /r",
            "/p urn:d:b /r",
            "/r a urn:d:T",
            "/r a urn:d:U",
            "/r urn:d:title \"x\"@de",
            "/r urn:d:c \"x\"@de",
            "/p http://purl.org/dc/terms/title \"y\"",
            "/p urn:x:note \"z\"");
    assertThat(facets(adjunct)).containsExactly("type:T", "type:U");
  }

  @Test
  void aVcardGivesAPlaceAndAContactAndItsReviewGivesNoTitle() {
    Adjunct adjunct =
        only(
            entry(
                adjunct(
                    """
                    <y:item rel="dc:subject">
                      <y:item rel="review:hasReview"><y:meta property="dc:title">Lovely</y:meta></y:item>
                      <y:meta property="vcard:fn">Tea Room</y:meta><y:meta property="vcard:tel">555</y:meta>
                      <y:item rel="vcard:email" resource="mailto:tea@shop.test"/>
                      <y:item rel="vcard:geo"><y:meta property="vcard:latitude">51.5</y:meta>
                        <y:meta property="vcard:longitude">-0.1</y:meta></y:item>
                      <y:item rel="vcard:adr"><y:meta property="vcard:locality">London</y:meta></y:item>
                    </y:item>""")));

    assertThat(adjunct.getTitle()).isEqualTo("Tea Room");
    assertThat(adjunct.getPlaces())
        .containsExactly(new Place(null, "London", null, null, null, 51.5, -0.1, List.of()));
    assertThat(adjunct.getContacts())
        .containsExactly(new Contact("contact", "Tea Room", "tea@shop.test", "555", null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "xmlns:y='http://search.yahoo.com/datarss'", "xmlns:y='urn:wrong'"})
  void aMissingOrWrongNamespaceOnlyWarns(String declaration) {
    String feed = feed(entry(adjunct(META)));
    ParseResult result =
        fetched(URL, feed.replace("xmlns:y='http://search.yahoo.com/datarss/'", declaration));

    assertThat(faults(result)).contains("datarss-namespace@2");
    assertThat(result.adjuncts()).isEqualTo(fetched(URL, feed).adjuncts());
  }

  @Test
  void aLargeEntryThatManyAdjunctsRepeatEndsInANamedOutcome() {
    String entry =
        entry("<rights>" + " ".repeat(500_000) + "</rights>" + adjunct(META).repeat(1000));

    assertThat(fetched(URL, feed(entry)).reason()).isEqualTo("too-large");
  }

  @Test
  void deepItemsEndInANamedOutcome() {
    String items = "<y:item rel='dc:a'>".repeat(50_000) + "</y:item>".repeat(50_000);

    assertThat(fetched(URL, feed(entry(adjunct(items)))).reason()).isEqualTo("too-deep");
  }

  @Test
  void aFeedWithoutAnyTimeIsReported() {
    String feed = feed(entry(adjunct(META))).replaceAll("<updated>.*</updated>", "");

    assertThat(faults(fetched(URL, feed))).containsExactly("datarss-required@1");
  }

  @Test
  void aFeedOfMoreThanFiftyThousandEntriesIsReadAndReported() {
    String entries =
        IntStream.rangeClosed(0, 50_000)
            .mapToObj(i -> entry(adjunct(META)).replace("/p<", "/" + i + "<"))
            .collect(Collectors.joining());
    ParseResult result = fetched(URL, feed(entries));

    assertThat(faults(result)).containsExactly("datarss-feed-size@1");
    assertThat(result.entries().size()).isEqualTo(50_001);
  }

  @ParameterizedTest
  @CsvSource({"name='n',datarss-name-in-container", "other='n',datarss-required"})
  void anAdjunctOfABareContainerNeedsAnId(String attribute, String code) {
    String container =
        "<adjunctcontainer><adjunct version='1' %s><meta property='a:b'/></adjunct></adjunctcontainer>";

    assertThat(faults(fetched(URL, container.formatted(attribute)))).containsExactly(code + "@1");
  }

  /** In a row, [ and ] stand around an entry's content, { and } around an adjunct's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          warning datarss-required|[<y:adjunct version='1.0'>META</y:adjunct>]
          warning datarss-required|[<y:adjunct name='n'>META</y:adjunct>]
          warning datarss-required|[{}]
          error datarss-required|[]
          error datarss-required|[{<y:meta>x</y:meta>}]
          warning datarss-required|[{<y:item>META</y:item>}]
          warning datarss-required|[{<y:type>META</y:type>}]
          error datarss-no-subject|<entry>{META}</entry>
          warning datarss-no-subject|<entry><id>urn:x:1</id>{META}</entry>
          warning datarss-one-only|[<id>http://shop.test/r</id>{META}]
          warning datarss-duplicate|[{META}{<y:meta property='dc:title'>U</y:meta>}]
          warning datarss-bad-value|[<y:adjunct name='n' version='v1'>META</y:adjunct>]
          warning datarss-bad-value|[<y:adjunct name='n' version='1' updated='1 May 2020'>META</y:adjunct>]
          warning bad-date|[<y:adjunct name='n' version='1' updated='soon'>META</y:adjunct>]
          warning datarss-bad-value|[{<y:meta property='title'>x</y:meta>}]
          warning datarss-bad-value|[{<y:meta property='dc:title'><b>x</b></y:meta>}]
          warning datarss-url-in-meta|[{<y:meta property='vcard:url'>http://shop.test/</y:meta>}]
          warning datarss-wrong-attribute|[{<y:meta rel='dc:title'>x</y:meta>}]
          warning datarss-wrong-attribute|[{<y:item property='dc:subject'/>}]
          warning datarss-misplaced|[{{META}}]
          error datarss-misplaced|{META}
          """)
  void aBrokenRuleIsReportedAtItsLineAndCostsNoOtherEntry(String expected, String row) {
    String fault =
        row.replace("[", "<entry><id>http://shop.test/q</id>")
            .replace("]", "</entry>")
            .replace("{", "<y:adjunct name='n' version='1.0'>")
            .replace("}", "</y:adjunct>")
            .replace("META", META);
    ParseResult result = fetched(URL, feed(entry(adjunct(META)) + "\n" + fault));

    assertThat(reports(result)).containsExactly(expected + "@3");
    assertThat(result.adjuncts().get(0)).isEqualTo(only(entry(adjunct(META))));
  }
}
