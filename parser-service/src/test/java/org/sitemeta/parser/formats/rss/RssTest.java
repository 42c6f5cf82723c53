package org.sitemeta.parser.formats.rss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.ofKind;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.WeekSpan;

class RssTest {
  private static ParseResult feed(String content) {
    return Samples.fetched(
        "https://kiln.test/news/feed",
        """
        <rss version="2.0" xmlns:d="http://purl.org/dc/elements/1.1/"><channel>
        <title>Kiln</title><link>https://kiln.test/</link><description>News</description>
        """
            + content
            + "</channel></rss>");
  }

  @Test
  void anItemIsSummarizedAndTakesTheLanguageOfItsChannel() {
    ParseResult result =
        feed(
            """
            <item><title>Salt &amp;amp; ash in List&lt;Pot></title><link>salt.html</link>
            <description><![CDATA[<p>One</p><p>t<b>w</b>o&hellip;</p><script>x()</script>]]></description>
            <pubDate>4 Mar 25 08:15 +0100</pubDate><d:creator>desk@kiln.test (The Desk)</d:creator>
            <category>AC/DC</category><category domain="urn:k">Clay/Glaze</category>
            <enclosure url="/a.mp3" type="audio/mpeg" length="1"/></item><language>en</language>
            """);

    Adjunct item = ofKind(result, "item");
    assertThat(result.diagnostics()).isEmpty();
    assertThat(item.getTitle()).isEqualTo("Salt & ash in List<Pot>");
    assertThat(item.getDescription()).isEqualTo("One two…");
    assertThat(item.getSubject()).isEqualTo("https://kiln.test/news/salt.html");
    assertThat(item.getLanguage()).isEqualTo("en");
    assertThat(item.getPublishedAt()).isEqualTo("2025-03-04T07:15:00Z");
    assertThat(item.getParentId()).isEqualTo(ofKind(result, "channel").getAdjunctId());
    assertThat(item.getContacts())
        .containsExactly(new Contact("author", "The Desk", "desk@kiln.test", null, null));
    assertThat(item.getLinks()).contains(new Link("enclosure", "https://kiln.test/a.mp3", null));
    assertThat(Samples.facets(item)).containsExactly("category:AC/DC", "category:Clay/Glaze");
    assertThat(item.getFacets()).extracting(facet -> facet.getPath().size()).containsExactly(1, 2);
  }

  @Test
  void itemsThatShareAGuidAreKeptIfTheyDifferWhateverTheirOrder() {
    String a = "<item><guid>1</guid><title>A</title></item>";
    String b = "<item><guid>1</guid><title>B</title></item>";

    assertThat(feed(a + a).adjuncts()).hasSize(2);
    assertThat(feed(a + b + a).entries()).hasSize(3).hasSameElementsAs(feed(b + a).entries());
    assertThat(ofKind(feed(a), "item").getAdjunctId())
        .isEqualTo(ofKind(feed(b), "item").getAdjunctId());
  }

  @Test
  void aNewBuildDateChangesNoItem() {
    String item = "<item><title>A</title></item>";

    assertThat(feed("<lastBuildDate>2025-01-01</lastBuildDate>" + item).entries().get(0))
        .isEqualTo(feed("<lastBuildDate>2025-01-02</lastBuildDate>" + item).entries().get(0));
  }

  @Test
  void ttlAndSkipsBecomeTheHint() {
    RefreshHint hint =
        feed("<ttl>90</ttl><skipHours><hour>24</hour><hour>1</hour></skipHours><skipDays><day>Sunday</day></skipDays>")
            .hint();

    assertThat(hint.getIntervalSeconds()).isEqualTo(5400);
    assertThat(hint.getClosed())
        .hasSize(7)
        .startsWith(new WeekSpan(0, 120))
        .endsWith(new WeekSpan(8640, 10080));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <item/>                                             | empty-item@3
          <item><guid>1</guid></item>                         | missing-element@3
          <item><title>A</title><enclosure/></item>           | missing-attribute@3
          <item><title>A</title><pubDate>Tue</pubDate></item> | bad-date@3
          <ttl>hourly</ttl>                                   | bad-value@3
          <skipHours><hour>25</hour></skipHours>              | bad-value@3
          <skipDays><day>Someday</day></skipDays>             | bad-value@3
          </channel><channel>                                 | repeated-element@3
          """)
  void aFaultCostsNoOtherItem(String content, String fault) {
    ParseResult result = feed(content + "<item><title>Good</title></item>");

    assertThat(faults(result)).containsExactly(fault);
    assertThat(result.adjuncts()).extracting(Adjunct::getTitle).contains("Good");
  }

  @ParameterizedTest
  @CsvSource({"http://purl.org/rss/1.0/, 0", "http://purl.org/rss/1.0, 1"})
  void rdfItemsStandBesideTheChannel(String namespace, int warnings) {
    ParseResult result =
        Samples.file(
            """
            <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="%s">
            <channel><title>Kiln</title><link>http://kiln.test/</link><description/></channel>
            <item r:about="http://kiln.test/1"><title>A</title></item></r:RDF>
            """
                .formatted(namespace));

    assertThat(result.diagnostics()).hasSize(warnings);
    assertThat(ofKind(result, "item"))
        .extracting(Adjunct::getDomain, Adjunct::getSubject, Adjunct::getTitle)
        .containsExactly("kiln.test", "http://kiln.test/1", "A");
  }

  @Test
  void aFeedWithNothingInItIsInvalid() {
    assertThat(Samples.file("<rss version='2.0'/>").reason()).isEqualTo("missing-channel");
  }
}
