package org.sitemeta.fetcher.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyBudgetTest {
  private static final int LIMIT = 8 << 20;

  /** Each body takes a block in turn, as sockets that are all ready would have it. */
  @ParameterizedTest
  @CsvSource({
    "100, 20000, false",
    "100, 1000000, true",
    "200, 1000000, false",
    "3, 20000000, false"
  })
  void everyBodyFinishesWithinTheLimitAndOneMoreBody(int count, int size, boolean announced) {
    BodyBudget memory = new BodyBudget(LIMIT);
    Deque<Runnable> ready = new ArrayDeque<>();
    AtomicInteger finished = new AtomicInteger();
    class Body implements Runnable {
      final BodyBudget.Lease lease = memory.new Lease(() -> ready.add(this));
      int left = size;

      @Override
      public void run() {
        lease.grow(Math.min(left, BodyBuffer.BLOCK), announced ? size : 0);
        left -= BodyBuffer.BLOCK;
        if (left <= 0) {
          finished.incrementAndGet();
          lease.release();
        } else if (!lease.pauseIfFull()) {
          ready.add(this);
        }
      }
    }
    IntStream.range(0, count).forEach(i -> ready.add(new Body()));

    while (!ready.isEmpty()) {
      ready.remove().run();
      assertThat(memory.used()).isLessThan(LIMIT + size + (long) count * BodyBuffer.BLOCK);
    }
    assertThat(finished).hasValue(count);
    assertThat(memory.used()).isZero();
  }

  @Test
  void severalLargeBodiesGoOnAtOnceHoweverManyWait() {
    BodyBudget memory = new BodyBudget(LIMIT);
    List<BodyBudget.Lease> leases =
        Stream.generate(() -> memory.new Lease(() -> {})).limit(1_000).toList();
    leases.forEach(lease -> lease.grow(BodyBuffer.BLOCK, 1_000_000));

    assertThat(leases).filteredOn(lease -> !lease.pauseIfFull()).hasSize(4);
  }
}
