package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class BytesTest {
  @Test
  void aSearchAgreesWithThatOfAString() {
    String text = "<a> é <!- ;=< <!-- one, and after a stretch without any, two <!--<!-";
    byte[] bytes = text.getBytes(ISO_8859_1);
    for (String wanted : List.of("<", "<!--", "-", "#")) {
      for (int from = 0; from <= bytes.length + 1; from++) {
        assertThat(Bytes.indexOf(bytes, wanted, from)).isEqualTo(text.indexOf(wanted, from));
      }
    }
  }
}
