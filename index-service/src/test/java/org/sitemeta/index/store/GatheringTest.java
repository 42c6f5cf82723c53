package org.sitemeta.index.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GatheringTest {
  private static final long MILLISECOND = 1_000_000;

  private final Gathering gathering = new Gathering();
  private final long readAt = System.nanoTime() + MILLISECOND;

  @Test
  void itLastsASecondAtMostAndOnlyWhileWorkWaits() {
    assertThat(gathering.goesOn(readAt, readAt)).isFalse();

    gathering.noteBacklog(true);

    assertThat(gathering.goesOn(readAt, readAt + 999 * MILLISECOND)).isTrue();
    assertThat(gathering.goesOn(readAt, readAt + 1_000 * MILLISECOND)).isFalse();
  }

  @Test
  void anUrgentResultEndsItOnce() {
    long later = readAt + 20 * MILLISECOND;
    gathering.noteBacklog(true);

    gathering.noteUrgent(readAt + MILLISECOND);

    assertThat(gathering.goesOn(readAt, later)).isFalse();
    assertThat(gathering.goesOn(later, later)).isTrue();
  }
}
