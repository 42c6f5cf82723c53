package org.sitemeta.parser.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.ParseResult;

class DateAdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      /smbmeta.xml | <smbmeta><business><name>Kiln</name><lastUpdated>%s</lastUpdated></business></smbmeta> | Tue, 05 Mar 2024 14:30:00 GMT
      /feed        | <rss><channel><pubDate>%s</pubDate></channel></rss> | Tue, 05 Mar 2024 14:30:00 GMT
      /feed        | <rss xmlns:dc='http://purl.org/dc/elements/1.1/'><channel><dc:date>%s</dc:date></channel></rss> | 2024-03-05T14:30:00Z
      /feed        | <feed xmlns='http://www.w3.org/2005/Atom'><updated>%s</updated></feed> | 2024-03-05T14:30:00Z
      /map.xml     | <xfml><page url='http://kiln.test/a'><publishdate>%s</publishdate></page></xfml> | 2024-03-05
      """)
  void followingTheAdviceForABadDateEarnsNoOtherWarning(String path, String template, String form) {
    ParseResult bad = Samples.fetched("https://kiln.test" + path, template.formatted("soon"));
    ParseResult mended = Samples.fetched("https://kiln.test" + path, template.formatted(form));

    assertThat(bad.diagnostics())
        .filteredOn(each -> each.getCode().equals("bad-date"))
        .singleElement()
        .satisfies(each -> assertThat(each.getMessage()).endsWith("write it like " + form + "."));
    assertThat(mended.diagnostics())
        .isEqualTo(
            bad.diagnostics().stream().filter(each -> !each.getCode().equals("bad-date")).toList());
  }
}
