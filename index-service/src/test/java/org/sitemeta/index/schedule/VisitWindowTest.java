package org.sitemeta.index.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VisitWindowTest {
  private long now = 1_000_000;

  @Test
  void itWidensToTheLimitWhileWorkWaitsAndResultsArePrompt() {
    VisitWindow window = new VisitWindow(5_000);

    assertThat(after(1, window, false, false)).isEqualTo(1_000);
    assertThat(after(4, window, true, false)).isEqualTo(2_000);
    assertThat(after(60, window, true, false)).isEqualTo(5_000);
  }

  @Test
  void itNarrowsWhileResultsAreLateOrNoWorkWaits() {
    VisitWindow window = new VisitWindow(50_000);
    after(60, window, true, false);

    assertThat(after(4, window, true, true)).isEqualTo(40_000);
    assertThat(after(4, window, false, false)).isEqualTo(30_000);
    assertThat(after(60, window, true, true)).isEqualTo(10_000);
  }

  @Test
  void aSmallLimitIsAlwaysTheSize() {
    VisitWindow window = new VisitWindow(40);

    assertThat(after(60, window, true, true)).isEqualTo(40);
    assertThat(after(60, window, true, false)).isEqualTo(40);
  }

  @Test
  void aLongStandstillCountsAsOneSecond() {
    VisitWindow window = new VisitWindow(5_000);
    after(1, window, false, false);

    assertThat(window.move(true, false, now + 3_600_000)).isEqualTo(1_250);
  }

  private int after(int seconds, VisitWindow window, boolean backlog, boolean late) {
    int size = 0;
    for (int i = 0; i < seconds; i++) {
      now += 1_000;
      size = window.move(backlog, late, now);
    }
    return size;
  }
}
