package org.sitemeta.index.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TermTest {
  /** Rows that an earlier release wrote are found only for as long as these hold. */
  @Test
  void storedTermsNeverChange() {
    assertThat(Term.TITLE_WORD.of("café")).isEqualTo(0x1e790d0792566ffaL);
    assertThat(Slice.holding("shop.test", "smbmeta", 3)).isEqualTo(new Slice(3, 2623));
    assertThat(Words.ofText("Joe’s CAFÉ™, 東京"))
        .containsExactly("joes", "joe", "s", "cafe", "東", "東京", "京");
  }
}
