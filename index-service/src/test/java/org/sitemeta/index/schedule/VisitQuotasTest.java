package org.sitemeta.index.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sitemeta.index.domain.VisitPriority;

class VisitQuotasTest {
  @ParameterizedTest
  @EnumSource(VisitPriority.class)
  void aLaneThatTakesAllItCanLeavesEachOtherATenth(VisitPriority greedy) {
    VisitQuotas quotas = new VisitQuotas(1_000);
    Map<VisitPriority, Long> out = new EnumMap<>(VisitPriority.class);
    out.put(greedy, (long) quotas.room(greedy, out));

    assertThat(out).containsEntry(greedy, 800L);
    for (VisitPriority lane : VisitPriority.values()) {
      assertThat(quotas.room(lane, out)).isEqualTo(lane == greedy ? 0 : 100);
    }
  }
}
