package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TermSetTest {
  @Test
  void itKeepsWhatALinkedMapWould() {
    TermSet set = new TermSet(0);
    Map<Long, Integer> map = new LinkedHashMap<>();
    Random random = new Random(7);
    for (int i = 0; i < 5_000; i++) {
      long term = random.nextLong(-1_000, 1_000);
      assertThat(set.contains(term)).isEqualTo(map.containsKey(term));
      set.add(term, i);
      map.merge(term, i, Integer::sum);
    }

    assertThat(set.toArray()).containsExactly(map.keySet().toArray(Long[]::new));
    assertThat(IntStream.range(0, set.size()).map(set::number))
        .containsExactlyElementsOf(map.values());
  }
}
