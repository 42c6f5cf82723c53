package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.WeeklyHours;
import org.sitemeta.schemas.Hours;

class LabelsTest {
  @ParameterizedTest
  @CsvSource({
    "-PT10S, just now",
    "PT50S, in 1 minute",
    "-PT59M50S, 1 hour ago",
    "PT47H, in 47 hours",
    "P6DT23H, in 7 days"
  })
  void aTimeIsRoundedToItsNearestUnit(Duration ahead, String words) {
    assertThat(Labels.relative(Instant.EPOCH.plus(ahead), Instant.EPOCH)).isEqualTo(words);
  }

  @Test
  void daysShareALineOnlyIfTheyFollowEachOtherWithEqualHours() {
    List<Hours> hours =
        List.of(
            new Hours("sun", "10:00", null, null),
            new Hours("sat", "10:00", null, null),
            new Hours("thu", "10:00", null, null),
            new Hours("mon", "14:00", "18:00", "+01:00"),
            new Hours("mon", "09:00", "12:00", null));
    assertThat(WeeklyHours.of(hours))
        .containsExactly(
            new WeeklyHours.Line("Mon", "09:00–12:00, 14:00–18:00 +01:00"),
            new WeeklyHours.Line("Thu", "from 10:00"),
            new WeeklyHours.Line("Sat–Sun", "from 10:00"));
  }
}
