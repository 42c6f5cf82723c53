package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.sitemeta.testing.Outside;

/** What the last release offered is still offered. Anything may be added. */
class PublicSurfaceIT {
  /** The limits whose defaults may rise, which breaks no program. */
  private static final Set<String> RAISED_LIMITS = Set.of("SITEMETA_MAX_TARGETS");

  private final PublicSurface released = new PublicSurface(Outside.release());
  private final PublicSurface current = new PublicSurface(Outside.root());

  @Test
  void everyRouteKeepsItsParametersAndItsAnswersFields() throws IOException {
    Set<String> routes = released.routes();

    assertThat(routes)
        .contains(
            "get /v1/adjuncts takes near",
            "get /v1/stats answers 200 application/json <Stats>.domains");
    assertNoneIsMissing(routes, current.routes());
  }

  @Test
  void everyCommandKeepsItsOptions() {
    Set<String> options = released.commandsAndOptions();

    assertThat(options).contains("up --demo", "up --data=", "export -o for --output", "restore");
    assertNoneIsMissing(options, current.commandsAndOptions());
  }

  @Test
  void everySettingKeepsItsDefault() throws IOException {
    Map<String, String> before = released.settings();
    Map<String, String> now = current.settings();

    for (String limit : RAISED_LIMITS) {
      assertThat(Long.parseLong(now.get(limit)))
          .as(limit)
          .isGreaterThanOrEqualTo(Long.parseLong(before.remove(limit)));
    }
    assertThat(before).containsEntry("SITEMETA_HTTP_PORT", "8080");
    assertThat(now).containsAllEntriesOf(before);
  }

  @Test
  void everyChartValueKeepsItsDefault() throws IOException {
    Map<String, JsonNode> values = released.chartValues();

    assertThat(values).containsKey("/kafka/sasl/mechanism");
    assertThat(current.chartValues()).containsAllEntriesOf(values);
  }

  private static void assertNoneIsMissing(Set<String> before, Set<String> now) {
    Set<String> missing = new TreeSet<>(before);
    missing.removeAll(now);
    assertThat(missing).as("released, and now missing").isEmpty();
  }
}
