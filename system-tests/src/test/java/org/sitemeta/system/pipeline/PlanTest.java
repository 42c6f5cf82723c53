package org.sitemeta.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  @Test
  void runsEverythingThreeTimesAgainstStormCrawlerUnlessTold() {
    assertThat(Plan.of())
        .extracting(Plan::cases, Plan::sites, Plan::rounds, Plan::against)
        .containsExactly(Plan.CASES, 10_000, 3, List.of("stormcrawler"));
  }

  @Test
  void takesCasesAndOptionsInAnyOrder() {
    String line =
        "idle rounds=1 real against=bare,no-html sites=500 threads=5,9 addresses=2 warc=/a";

    assertThat(Plan.of(line.split(" ", -1)))
        .isEqualTo(
            new Plan(
                List.of("idle", "real"),
                500,
                1,
                List.of("bare", "no-html"),
                List.of(5, 9),
                2,
                Path.of("/a")));
  }

  @Test
  void needsScrapyOnlyWhereItIsCompared() {
    assertThat(Plan.of("invented", "against=scrapy").needsScrapy()).isTrue();
    assertThat(Plan.of("real", "against=scrapy").needsScrapy()).isFalse();
    assertThat(Plan.of("invented").needsScrapy()).isFalse();
  }

  @Test
  void needsAWarcOnlyForRealPages() {
    Plan.of("invented", "warc=/none").checkWarc();
    assertThatThrownBy(Plan.of("enrich", "warc=/none")::checkWarc).hasMessageContaining("/none");
  }

  @ParameterizedTest
  @CsvSource({
    "50ms, there is no case 50ms",
    "speed=3, there is no option speed",
    "against=nutch, there is no contestant nutch",
    "addresses=255, addresses=255 needs a whole number from 1 to 254",
    "rounds=0, rounds=0 needs a whole number",
    "sites=20k, sites=20k needs a whole number"
  })
  void namesASlip(String argument, String message) {
    assertThatThrownBy(() -> Plan.of(argument))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(message);
  }
}
