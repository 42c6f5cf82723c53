package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class KeywordScannerTest {
  private static final KeywordScanner SCANNER =
      new KeywordScanner(
          List.of(
              Keyword.anywhere("rss"), Keyword.anywhere("itemscope"), Keyword.wordStart("og:")));

  @Test
  void aSignIsFoundAtEveryPlaceInTheBytes() {
    for (String keyword : List.of("rss", "RSS", "itemScope", "og:", "&#43;")) {
      for (int before = 0; before < 20; before++) {
        for (int after = 0; after < 10; after++) {
          byte[] bytes = (" ".repeat(before) + keyword + " ".repeat(after)).getBytes(UTF_8);

          assertThat(SCANNER.containsKeyword(bytes, 0, bytes.length))
              .as("%s at %d", keyword, before)
              .isTrue();
          assertThat(SCANNER.containsKeyword(bytes, before, before + keyword.length())).isTrue();
        }
      }
    }
  }

  @Test
  void aSignOutsideThePartOrInAWordDoesNotCount() {
    for (int before = 0; before < 20; before++) {
      byte[] bytes = (" ".repeat(before) + "rss and a dog: no more than that").getBytes(UTF_8);

      assertThat(SCANNER.containsKeyword(bytes, before + 1, bytes.length)).isFalse();
      assertThat(SCANNER.containsKeyword(bytes, 0, before + 2)).isFalse();
    }
  }
}
