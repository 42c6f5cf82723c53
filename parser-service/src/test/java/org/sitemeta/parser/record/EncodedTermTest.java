package org.sitemeta.parser.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EncodedTermTest {
  @Test
  void textsWithOneHashCodeStayApart() {
    assertThat("Aa").hasSameHashCodeAs("BB");
    assertThat(Stream.of("Aa", "BB", "Aa").map(text -> EncodedTerm.of(text).storable))
        .containsExactly("Aa", "BB", "Aa");
  }

  @Test
  void aTermIsHashedAsAnyOtherText() {
    for (int length = 0; length < 20; length++) {
      String start = "urn:é\0?abcdefghijklmn".substring(0, length);
      EncodedTerm term = EncodedTerm.of(start);
      long hash = 1;
      for (long word : term.words) {
        hash = AdjunctDigest.mix(hash, word);
      }

      assertThat(term.storable).isEqualTo(start.replace("\0", ""));
      assertThat(AdjunctDigest.mix(hash, term.size)).isEqualTo(AdjunctDigest.extend(1, start));
    }
  }
}
