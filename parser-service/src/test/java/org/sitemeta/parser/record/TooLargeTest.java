package org.sitemeta.parser.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.Said;
import org.sitemeta.parser.Samples;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.testing.Specimen;

class TooLargeTest {
  private static final String URL = "https://kiln.test/feed";
  private static final String FEED =
      "<rss version='2.0'><channel><item><guid>1</guid>%s<title>Kiln</title><link>https://kiln.test/a</link></item></channel></rss>";

  // OPML gives no adjuncts, and in site.idx the text is the title.
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"OPML", "SITE_IDX"})
  void anItemThatGrowsTooLargeKeepsItsIdTitleAndSubject(Specimen specimen) {
    ParseResult small = parse(specimen, "words", Options.DEFAULT);
    ParseResult large = parse(specimen, "wörds ".repeat(200_000), Options.DEFAULT);

    assertThat(large.outcome()).isEqualTo(Outcome.PARSED);
    assertThat(essentials(large)).isEqualTo(essentials(small));
    assertFits(large, 900 << 10);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "OPML")
  void evenTheLowestLimitIsKept(Specimen specimen) {
    Options lowest = Options.from(Settings.of(Map.of("sitemeta.max-adjunct-size", "1KiB")));

    ParseResult result = parse(specimen, "語".repeat(5_000), lowest);

    assertThat(result.adjuncts()).isNotEmpty();
    // The URLs and keys come on top of the content.
    assertFits(result, 1024 + 300);
  }

  @Test
  void aHugeTextIsShortenedWithAWarningAndTheRestOfTheItemStays() {
    ParseResult result =
        Samples.fetched(
            URL, FEED.formatted("<description>" + "a ".repeat(600_000) + "</description>"));

    Adjunct item = Samples.ofKind(result, "item");
    assertThat(Said.reports(result)).contains("warning adjunct-too-large@1");
    assertThat(Said.objects(item, "description").get(0)).hasSize(32_000).endsWith("…");
    assertThat(Said.objects(item, "title")).containsExactly("Kiln");
  }

  @Test
  void ofVeryManyPartsTheFirstStayAndSoDoesTheMainLink() {
    String parts =
        IntStream.range(0, 60_000)
            .mapToObj(i -> "<category>c" + i + "</category><enclosure url='/" + i + "'/>")
            .collect(Collectors.joining());

    ParseResult result = Samples.fetched(URL, FEED.formatted(parts));

    Adjunct item = Samples.ofKind(result, "item");
    assertThat(item.getTitle()).isEqualTo("Kiln");
    assertThat(Said.links(item))
        .startsWith("alternate https://kiln.test/a", "enclosure https://kiln.test/0");
    assertThat(Samples.facets(item)).startsWith("category:c0");
    assertFits(result, 900 << 10);
  }

  @Test
  void theTextOfALargeDocumentIsReadAsThatOfASmallOne() {
    String text = "a &amp; b\r\n<![CDATA[ <i>]] ]]]>&#x1F600;é<!-- no -->".repeat(500);
    for (String fault : List.of("", " & ")) {
      String feed =
          FEED.formatted("\n<description>" + text + fault + "</description>\n<pubDate>x</pubDate>");

      ParseResult large = Samples.fetched(URL, feed + " ".repeat(9 << 20));

      assertThat(large).isEqualTo(Samples.fetched(URL, feed));
    }
  }

  private static ParseResult parse(Specimen specimen, String text, Options options) {
    return Samples.fetched(
        specimen.url(), specimen.document(List.of(new Specimen.Item(1, "Kiln", text))), options);
  }

  private static List<String> essentials(ParseResult result) {
    return result.adjuncts().stream()
        .map(each -> each.getAdjunctId() + " " + each.getTitle() + " " + each.getSubject())
        .toList();
  }

  private static void assertFits(ParseResult result, int bytes) {
    for (ParseResult.Entry entry : result.entries()) {
      assertThat(Codec.records(BundledSchemas.INSTANCE).encode(entry.adjunct()).length)
          .isLessThanOrEqualTo(entry.size())
          .isLessThanOrEqualTo(bytes);
    }
  }
}
