package org.sitemeta.parser.formats.sitemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.Said;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.SourceLink;

class SitemapTest {
  private static final String URL = "https://kiln.test/maps/sitemap.xml";
  private static final String START =
      "<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'>\n";
  private static final String TWO =
      START
          + "<url><loc> https://kiln.test/a?x=1&amp;y=2 </loc><lastmod>2031-01-05</lastmod></url>\n"
          + "<url><loc>https://shop.kiln.test/b</loc></url></urlset>";

  @Test
  void aSitemapListsThePagesOfItsDomainWithTheirLastChange() {
    ParseResult result = Samples.fetched(URL, TWO);

    assertThat(result.format()).isEqualTo("sitemap");
    assertThat(result.outcome()).isEqualTo(Outcome.PARSED);
    assertThat(result.diagnostics()).isEmpty();
    assertThat(result.links())
        .containsExactly(
            new SourceLink(
                "https://kiln.test/a?x=1&y=2",
                "listed",
                false,
                Instant.parse("2031-01-05T00:00:00Z"),
                null,
                false),
            new SourceLink("https://shop.kiln.test/b", "listed", false));
  }

  @Test
  void aFileOfUnknownOriginCountsAsServedWhereItsPagesAre() {
    assertThat(Samples.file(TWO).links()).hasSize(2);
  }

  @Test
  void anIndexListsSitemapsAndAListedHomePageKeepsItsRole() {
    String index =
        "<sitemapindex><sitemap><loc>https://kiln.test/1.xml.gz</loc></sitemap></sitemapindex>";

    assertThat(Samples.fetched(URL, index).links())
        .containsExactly(new SourceLink("https://kiln.test/1.xml.gz", "sitemap", false));
    assertThat(Samples.fetched(URL, "https://www.kiln.test/\n").links())
        .extracting(SourceLink::getRole)
        .containsExactly("home");
  }

  @Test
  void textInGzipIsRead() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write("\ufeffhttps://kiln.test/a\r\n\r\nhttps://kiln.test/ü\r\nno URL".getBytes(UTF_8));
    }
    ParseResult result =
        Samples.parse(ParseInput.file(packed.toByteArray(), URL, null), Options.DEFAULT);

    assertThat(Said.leads(result))
        .containsExactly("https://kiln.test/a", "https://kiln.test/%C3%BC");
    assertThat(Samples.faults(result)).containsExactly("sitemap-bad-url@4");
  }

  @ParameterizedTest
  @CsvSource({
    "<lastmod>2031-01-05</lastmod>, sitemap-no-loc, 1",
    "<loc>ftp://kiln.test/b</loc>, sitemap-bad-url, 1",
    "<loc>https://other.test/b</loc>, sitemap-other-domain, 1",
    "<loc>http://www.kiln.test/a</loc>, sitemap-repeated-url, 1",
    "<loc>/b</loc>, sitemap-relative-url, 2",
    "<loc>https://kiln.test/b</loc><lastmod>soon</lastmod>, bad-date, 2",
    "<loc>https://kiln.test/b</loc><priority>7</priority>, sitemap-bad-value, 2"
  })
  void aFaultyEntryIsReportedAtItsLineAndCostsNoOther(String entry, String code, int links) {
    ParseResult result =
        Samples.fetched(
            URL,
            START + "<url><loc>https://kiln.test/a</loc></url>\n<url>" + entry + "</url></urlset>");

    assertThat(Samples.faults(result)).containsExactly(code + "@3");
    assertThat(result.links()).hasSize(links);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        START + "<url><loc>https://kiln.test/a</loc></url>",
        "https://kiln.test/a\nhttps://kil"
      })
  void aSitemapThatIsCutOffIsInvalid(String text) {
    ParseResult result = Samples.fetched(URL, text);

    assertThat(result.outcome()).isEqualTo(Outcome.INVALID);
    assertThat(result.reason()).isEqualTo("cut-off");
    assertThat(result.links()).isEmpty();
  }

  @Test
  void aFeedLinkThatLeadsToASitemapListsNothing() {
    ParseInput linked =
        new ParseInput(TWO.getBytes(UTF_8), URL, null, null, "kiln.test", Roles.DISCOVERED);

    assertThat(Samples.parse(linked, Options.DEFAULT).outcome()).isEqualTo(Outcome.ABSENT);
  }
}
