package org.sitemeta.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  @Test
  void runsEverythingThreeTimesUnlessTold() {
    assertThat(Plan.of()).isEqualTo(new Plan(Plan.CASES, 20_000, 3, Plan.YARDSTICKS));
  }

  @Test
  void takesCasesAndOptionsInAnyOrder() {
    assertThat(Plan.of("idle", "rounds=1", "0ms", "against=bare", "sites=500"))
        .isEqualTo(new Plan(List.of("idle", "0ms"), 500, 1, List.of("bare")));
  }

  @Test
  void needsScrapyOnlyWhereItIsCompared() {
    assertThat(Plan.of("100ms").needs("scrapy")).isTrue();
    assertThat(Plan.of("urgent").needs("scrapy")).isFalse();
    assertThat(Plan.of("against=").needs("scrapy")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "50ms, there is no case 50ms",
    "threads=3, there is no option threads",
    "against=nutch, there is no yardstick nutch",
    "rounds=0, rounds=0 needs a whole number",
    "sites=20k, sites=20k needs a whole number"
  })
  void namesASlip(String argument, String message) {
    assertThatThrownBy(() -> Plan.of(argument))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(message);
  }
}
