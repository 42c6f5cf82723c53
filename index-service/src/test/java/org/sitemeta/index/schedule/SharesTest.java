package org.sitemeta.index.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sitemeta.index.domain.Lane;

class SharesTest {
  @ParameterizedTest
  @EnumSource(Lane.class)
  void aLaneThatTakesAllItCanLeavesEachOtherATenth(Lane greedy) {
    Shares shares = new Shares(1_000);
    Map<Lane, Long> out = new EnumMap<>(Lane.class);
    out.put(greedy, (long) shares.room(greedy, out));

    assertThat(out).containsEntry(greedy, 800L);
    for (Lane lane : Lane.values()) {
      assertThat(shares.room(lane, out)).isEqualTo(lane == greedy ? 0 : 100);
    }
  }
}
