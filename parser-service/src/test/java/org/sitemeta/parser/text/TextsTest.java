package org.sitemeta.parser.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextsTest {
  @Test
  void whiteSpaceIsFoldedAtEveryPlaceInShortAndLongTexts() {
    for (String gap :
        List.of(
            " ", "  ", "\t", " \n", "\u001f", "\u007f", "\u0085", "\u009f", "\u00a0", "\u2003")) {
      for (int before = 1; before < 20; before++) {
        for (int after = 1; after < 20; after++) {
          String start = "a".repeat(before);
          String end = "é".repeat(after);

          assertThat(Texts.normalizeSpace(start + gap + end)).isEqualTo(start + ' ' + end);
        }
      }
    }
  }

  @Test
  void aFoldedTextIsNotCopied() {
    for (String text : List.of("a b", "Tea ! cake ¡ and ~ café ÿ", "Is 5 € too much for a pot?")) {
      assertThat(Texts.normalizeSpace(text)).isSameAs(text);
    }
  }

  @Test
  void aCountryBecomesItsCodeAndOtherTextStays() {
    assertThat(Stream.of("us", " deu", "Peru", "é", "u2").map(Texts::country))
        .containsExactly("US", "DE", "PE", "é", "u2");
  }
}
