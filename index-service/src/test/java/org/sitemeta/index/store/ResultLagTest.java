package org.sitemeta.index.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultLagTest {
  private static final long START = 3_000_000_000L;

  private final ResultLag resultLag = new ResultLag();

  @ParameterizedTest
  @ValueSource(longs = {0, -40_000, 40_000})
  void aGrowingDelayIsLateWhateverTheFetchersClockSays(long skew) {
    assertThat(isLateAfter(100 + skew, START)).isFalse();
    assertThat(isLateAfter(900 + skew, START + 1_000)).isFalse();
    assertThat(isLateAfter(2_500 + skew, START + 2_000)).isTrue();
    assertThat(isLateAfter(300 + skew, START + 3_000)).isFalse();
  }

  @Test
  void theVerdictLapsesWhenNoResultsCome() {
    isLateAfter(100, START);
    isLateAfter(5_000, START + 1_000);

    assertThat(resultLag.isLate(START + 3_000)).isTrue();
    assertThat(resultLag.isLate(START + 5_000)).isFalse();
  }

  @Test
  void aClockThatWasSetBackIsForgivenWithinTenMinutes() {
    isLateAfter(100, START);

    assertThat(isLateAfter(20_000, START + 300_000)).isTrue();
    assertThat(isLateAfter(20_000, START + 600_000)).isFalse();
  }

  private boolean isLateAfter(long delay, long now) {
    resultLag.note(now - delay, now);
    return resultLag.isLate(now);
  }
}
