package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermTest {
  /** Rows that an earlier release wrote are found only for as long as these hold. */
  @Test
  void storedTermsNeverChange() {
    assertThat(Term.TITLE_WORD.of("café")).isEqualTo(0x1e790d0792566ffaL);
    assertThat(HashSlice.holding("shop.test", "smbmeta", 3)).isEqualTo(new HashSlice(3, 2623));
    List<String> words = new ArrayList<>();
    Tokenizer.ofText(
        "Joe’s CAFÉ™, 東京", (text, from, until) -> words.add(new String(text, from, until - from)));
    assertThat(words).containsExactlyInAnyOrder("joes", "joe", "s", "cafe", "東", "東京", "京");
  }
}
