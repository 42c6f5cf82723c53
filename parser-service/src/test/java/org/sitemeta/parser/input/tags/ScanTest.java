package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScanTest {
  private static final Scan SCAN =
      new Scan(List.of(Sign.anywhere("rss"), Sign.anywhere("itemscope"), Sign.wordStart("og:")));

  @Test
  void aSignIsFoundAtEveryPlaceInTheBytes() {
    for (String sign : List.of("rss", "RSS", "itemScope", "og:", "&#43;")) {
      for (int before = 0; before < 20; before++) {
        for (int after = 0; after < 10; after++) {
          byte[] bytes = (" ".repeat(before) + sign + " ".repeat(after)).getBytes(UTF_8);

          assertThat(SCAN.findsSign(bytes, 0, bytes.length)).as("%s at %d", sign, before).isTrue();
          assertThat(SCAN.findsSign(bytes, before, before + sign.length())).isTrue();
        }
      }
    }
  }

  @Test
  void aSignOutsideThePartOrInAWordDoesNotCount() {
    for (int before = 0; before < 20; before++) {
      byte[] bytes = (" ".repeat(before) + "rss and a dog: no more than that").getBytes(UTF_8);

      assertThat(SCAN.findsSign(bytes, before + 1, bytes.length)).isFalse();
      assertThat(SCAN.findsSign(bytes, 0, before + 2)).isFalse();
    }
  }
}
