package org.sitemeta.fetcher.eventloop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExpiringCacheTest {
  private final AtomicLong now = new AtomicLong();
  private final ExpiringCache<String, Integer> cache = new ExpiringCache<>(10, now::get);

  @Test
  void aValueEndsWithItsTime() {
    cache.put("a", 1, Duration.ofNanos(5));
    now.set(4);
    assertThat(cache.get("a")).isEqualTo(1);
    now.set(5);
    assertThat(cache.get("a")).isNull();
  }

  @Test
  void theLeastRecentlyUsedGoesWhenAllWeighTooMuch() {
    cache.put("a", 1, 4, Duration.ofDays(1));
    cache.put("b", 2, 4, Duration.ofDays(1));
    assertThat(cache.get("a")).isEqualTo(1);
    cache.put("c", 3, 4, Duration.ofDays(1));
    assertThat(Stream.of("a", "b", "c").map(cache::get)).containsExactly(1, null, 3);
  }
}
