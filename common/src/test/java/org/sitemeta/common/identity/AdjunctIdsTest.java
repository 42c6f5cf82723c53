package org.sitemeta.common.identity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AdjunctIdsTest {
  /** The expected text is the start of each SHA-256 in base32hex, worked out by another program. */
  @Test
  void theDerivationNeverChanges() {
    assertThat(AdjunctIds.of(AdjunctIds.prefix("shop.test/feed.xml"), "café"))
        .isEqualTo("po9n6iqogk7nrh1p23voi3s8f70e");
  }
}
