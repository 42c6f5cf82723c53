package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

class KilledUpIT {
  private static final int SITES = 1_500;
  private static final int RECORDS_A_SITE = 5;

  @Test
  void theNextUpFinishesTheJobWithNothingLostAndCtrlCLeavesNoProcess(@TempDir Path data) {
    ProcessBuilder sites =
        new ProcessBuilder(
            Outside.program("python3").toString(),
            Outside.root().resolve("system-tests/bench/web.py").toString(),
            "--latency-ms=100");
    try (Program web = new Program(sites)) {
      int port = Integer.parseInt(web.awaitOutput("(\\d+)\n").group(1));
      List<String> options = new ArrayList<>(Packaged.connectTo(LoopbackWeb.connectTo(port)));
      options.add("--host-delay-ms=0");

      try (Up first = new Up(data, options, false)) {
        first.api.submit(
            IntStream.range(0, SITES)
                .mapToObj(n -> "site" + n + ".test\n")
                .collect(Collectors.joining()));
        first.api.awaitAnswer("/v1/adjuncts?limit=1", page -> !page.path("items").isEmpty());
        JsonNode before = first.api.get("/v1/stats");
        first.assertLeavesNoProcessAfter(first.program::kill);
        assertThat(before.get("adjuncts").asLong()).isLessThan(SITES * RECORDS_A_SITE);
      }

      Instant restart = Instant.now();
      try (Up second = new Up(data, options, true)) {
        JsonNode stats = second.api.awaitAnswer("/v1/stats", KilledUpIT::isFinished);
        // Well short of a visit's deadline, which a crash must not wait out.
        assertThat(Duration.between(restart, Instant.now())).isLessThan(Duration.ofMinutes(2));
        assertThat(stats.get("deadLetters").asLong()).isZero();
        Map<String, JsonNode> stored = second.api.adjuncts("");
        assertThat(stored.size()).isEqualTo(SITES * RECORDS_A_SITE);
        Map<String, JsonNode> published = second.published();
        assertThat(published.size()).isEqualTo(stored.size());
        stored.forEach((key, adjunct) -> assertThat(published.get(key)).isEqualTo(adjunct));

        second.assertLeavesNoProcessAfter(() -> Packaged.pressCtrlC(second.program));
        assertThat(second.program.errors()).endsWith("Stopping.\n");
      }
    }
  }

  private static boolean isFinished(JsonNode stats) {
    return stats.path("domains").asLong() == SITES
        && stats.path("pendingDomains").asLong() == 0
        && stats.path("unpublished").asLong() == 0;
  }
}
