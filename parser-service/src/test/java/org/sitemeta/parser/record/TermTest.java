package org.sitemeta.parser.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TermTest {
  @Test
  void textsWithOneHashCodeStayApart() {
    assertThat("Aa").hasSameHashCodeAs("BB");
    assertThat(Stream.of("Aa", "BB", "Aa").map(text -> Term.of(text).storable))
        .containsExactly("Aa", "BB", "Aa");
  }

  @Test
  void aTermIsHashedAsAnyOtherText() {
    for (int length = 0; length < 20; length++) {
      String start = "urn:é\0?abcdefghijklmn".substring(0, length);
      Term term = Term.of(start);
      long hash = 1;
      for (long word : term.words) {
        hash = Content.mix(hash, word);
      }

      assertThat(term.storable).isEqualTo(start.replace("\0", ""));
      assertThat(Content.mix(hash, term.size)).isEqualTo(Content.extend(1, start));
    }
  }
}
