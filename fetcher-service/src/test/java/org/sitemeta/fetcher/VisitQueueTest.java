package org.sitemeta.fetcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Visit;

class VisitQueueTest {
  private final VisitQueue waiting = new VisitQueue();

  @Test
  void urgentVisitsPassTheOthersButTakeTurnsWithThem() {
    List.of("a", "b", "c", "d").forEach(domain -> add(domain, false, 100));
    List.of("X", "Y").forEach(domain -> add(domain, true, 100));

    assertThat(waiting.size()).isEqualTo(6);
    List<String> order = new ArrayList<>();
    while (!waiting.isEmpty()) {
      order.add(waiting.remove().visit().getDomain());
    }

    assertThat(order).containsExactly("X", "a", "Y", "b", "c", "d");
  }

  @Test
  void itIsFullBySize() {
    add("a", false, 3 << 20);
    assertThat(waiting.isFull()).isFalse();
    add("b", true, 3 << 20);
    assertThat(waiting.isFull()).isTrue();
    waiting.remove();
    assertThat(waiting.isFull()).isFalse();
  }

  private void add(String domain, boolean urgent, int bytes) {
    Visit visit = new Visit(domain, 1L, Instant.EPOCH, urgent, List.of());
    waiting.add(new VisitQueue.Entry(visit, new PartitionOffsets(null), 0, bytes));
  }
}
