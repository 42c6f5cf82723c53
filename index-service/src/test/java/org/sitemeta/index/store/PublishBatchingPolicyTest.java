package org.sitemeta.index.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PublishBatchingPolicyTest {
  private static final long MILLISECOND = 1_000_000;

  private final PublishBatchingPolicy publishBatching = new PublishBatchingPolicy();
  private final long readAt = System.nanoTime() + MILLISECOND;

  @Test
  void itLastsASecondAtMostAndOnlyWhileWorkWaits() {
    assertThat(publishBatching.keepsWaiting(readAt, readAt)).isFalse();

    publishBatching.noteBacklog(true);

    assertThat(publishBatching.keepsWaiting(readAt, readAt + 999 * MILLISECOND)).isTrue();
    assertThat(publishBatching.keepsWaiting(readAt, readAt + 1_000 * MILLISECOND)).isFalse();
  }

  @Test
  void anUrgentResultEndsItOnce() {
    long later = readAt + 20 * MILLISECOND;
    publishBatching.noteBacklog(true);

    publishBatching.noteUrgent(readAt + MILLISECOND);

    assertThat(publishBatching.keepsWaiting(readAt, later)).isFalse();
    assertThat(publishBatching.keepsWaiting(later, later)).isTrue();
  }
}
