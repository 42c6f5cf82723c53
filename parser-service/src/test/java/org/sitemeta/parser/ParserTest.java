package org.sitemeta.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;

class ParserTest {
  private static final String URL = "https://kiln.test/site.idx";
  private static final String FILE = "Name: kiln.test\nIndex: /a A\nIndex: /b B\n";

  private static Options setting(String name, String value) {
    return Options.from(Settings.of(Map.of("sitemeta." + name, value)));
  }

  private static ParseResult read(byte[] bytes, Options options) {
    return Samples.parse(ParseInput.file(bytes, URL, null), options);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aGzipFileIsReadOnlyWholeAndWithinTheLimit() throws IOException {
    byte[] packed = gzip(FILE);

    assertThat(read(packed, Options.DEFAULT).entries())
        .isEqualTo(Samples.fetched(URL, FILE).entries());
    assertThat(read(Arrays.copyOf(packed, packed.length - 9), Options.DEFAULT).reason())
        .isEqualTo("cut-off");
    assertThat(read(gzip(FILE + " ".repeat(2000)), setting("max-document-size", "1KiB")).reason())
        .isEqualTo("too-large");
  }

  @Test
  void tooManyAdjunctsMakeTheDocumentInvalid() {
    assertThat(Samples.fetched(URL, FILE, setting("max-adjuncts", "3")).adjuncts()).hasSize(3);
    assertThat(Samples.fetched(URL, FILE, setting("max-adjuncts", "2")).reason())
        .isEqualTo("too-many-adjuncts");
  }

  @Test
  void decodingAndRepairsCannotMultiplyADocumentsSize() {
    Options small = setting("max-document-size", "1MiB");
    String feed = "<rss version='2.0'><channel><docs>%s</docs></channel></rss>";

    for (String sign : List.of("&", "€")) {
      byte[] bytes = feed.formatted(sign.repeat(900_000)).getBytes(Charset.forName("windows-1252"));
      assertThat(Samples.parse(ParseInput.file(bytes, null, null), small).message())
          .startsWith("Decoded and repaired");
    }
  }

  @Test
  void aLongValueIsCutInTheSummaryAndWholeInTheStatements() {
    String title = "😀".repeat(3000);
    ParseResult result = Samples.fetched(URL, "Index: /c " + title);

    Adjunct page = Samples.ofKind(result, "page");
    assertThat(page.getTitle()).isEqualTo("😀".repeat(999) + "…");
    assertThat(page.getStatements().get(0).getObject()).endsWith(title);
    assertThat(Codec.records(BundledSchemas.INSTANCE).encode(page).length)
        .isLessThanOrEqualTo(result.entries().get(0).size());
  }

  @Test
  void diagnosticsAreCappedAndCountedAndAnErrorIsKept() {
    ParseResult result = Samples.fetched(URL, FILE + "Index: /c\n".repeat(300) + "Index:\n");

    assertThat(result.diagnosticCount()).isEqualTo(301);
    assertThat(Samples.faults(result)).hasSize(100).endsWith("empty-index@304");
  }

  @Test
  void aFormatThatIsOffIsIgnored() {
    assertThat(Samples.fetched(URL, FILE, setting("formats", "rss")).reason())
        .isEqualTo("format-off");
  }

  @Test
  void aPageInPlaceOfADiscoveredDocumentIsAbsent() {
    byte[] page = "<html><meta property='og:title' content='Not found'>".getBytes(UTF_8);
    ParseInput input =
        new ParseInput(page, "https://kiln.test/feed", null, null, "kiln.test", Roles.DISCOVERED);

    assertThat(Samples.parse(input, Options.DEFAULT).reason()).isEqualTo("html-page");
  }

  @Test
  void theHashCoversTheHostThatAnsweredButNotItsPath() {
    assertThat(hashAt("https://kiln.test/x?session=1"))
        .isEqualTo(hashAt(URL))
        .isNotEqualTo(hashAt("https://parked.test/site.idx"));
  }

  @Test
  void storedIdsNeverChange() {
    String twins = "Index: /a A\nIndex: /a B\n";

    assertThat(Samples.fetched(URL, twins).adjuncts())
        .extracting(Adjunct::getAdjunctId)
        .containsExactly(
            "cr8jv443j52cr5d9c7eqkk2cf9jp",
            "cr8jv443hbkdce093pm51adm4qvd",
            "cr8jv443t2dd29k1ss54s75tk8b2");
  }

  private static long hashAt(String finalUrl) {
    ParseInput input =
        new ParseInput(FILE.getBytes(UTF_8), URL, finalUrl, null, "kiln.test", Roles.SITE_IDX);
    return Samples.parse(input, Options.DEFAULT).entries().get(0).contentHash();
  }
}
