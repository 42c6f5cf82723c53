package org.sitemeta.parser.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharsetLabelsTest {
  @ParameterizedTest
  @CsvSource({
    "text/xml; charset=utf-8, utf-8",
    "text/xml; charset=utf-8x, utf-8x",
    "text/xml; Charset = \"koi8-r\", koi8-r",
    "text/xml; charset=big5; charset=utf-8, big5",
    "text/xml; a=utf-8,",
    "a=b,",
    "text/xml,"
  })
  void theFirstCharsetOfAContentTypeCounts(String contentType, String label) {
    assertThat(CharsetLabels.ofContentType(contentType)).isEqualTo(label);
  }
}
