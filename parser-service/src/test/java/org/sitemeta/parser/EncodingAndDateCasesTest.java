package org.sitemeta.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.testing.Outside;

/** Small inputs that follow public reports about real sites. */
class EncodingAndDateCasesTest {
  @ParameterizedTest
  @CsvSource({
    "charset-undeclared-shift-jis.html, text/html, 港町のパン屋へようこそ。毎朝焼きたてです",
    "charset-header-latin1-page-utf8.html, text/html; charset=iso-8859-1, Bäckerei Müller"
  })
  void aPageWithAMissingOrWrongCharsetKeepsItsTitle(String file, String type, String title)
      throws IOException {
    ParseResult result = parse(file, type);

    assertThat(result.adjuncts()).extracting(Adjunct::getTitle).contains(title);
    assertThat(Samples.faults(result)).contains("wrong-encoding");
  }

  @Test
  void monthsInTheSitesLanguageAreRead() throws IOException {
    ParseResult result = parse("date-local-month.xml", "application/xml");

    assertThat(result.adjuncts())
        .filteredOn(each -> each.getKind().equals("item"))
        .extracting(each -> String.valueOf(each.getPublishedAt()))
        .containsExactly("2013-10-30T11:34:37Z", "2024-12-03T10:00:00Z", "2024-02-06T10:00:00Z");
    assertThat(result.diagnostics()).isEmpty();
  }

  private static ParseResult parse(String file, String type) throws IOException {
    byte[] bytes = Files.readAllBytes(Outside.shared("cases/" + file));
    return Samples.parse(ParseInput.file(bytes, "https://shop.test/", type), Options.DEFAULT);
  }
}
