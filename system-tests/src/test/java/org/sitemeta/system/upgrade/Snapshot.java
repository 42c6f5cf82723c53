package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sitemeta.system.cli.Api;

/**
 * What an index answers about all that it stores.
 *
 * @param matches the keys that each of some queries finds
 */
record Snapshot(
    Map<String, JsonNode> adjuncts,
    Map<String, JsonNode> statuses,
    Map<String, Set<String>> matches,
    JsonNode heldRemovals,
    JsonNode deadLetters) {
  private static final List<String> QUERIES =
      List.of(
          "q=tea+garden",
          "q=sourdough",
          "kind=business",
          "format=xfml",
          "facet=naics:311",
          "near=43.66,-70.25,200",
          "subject=http://millrace-bakery.test/");

  static Snapshot of(Api api) {
    Map<String, JsonNode> statuses = new TreeMap<>();
    for (JsonNode status : api.get("/v1/domains?limit=1000").get("items")) {
      statuses.put(status.get("domain").asText(), status);
    }
    Map<String, Set<String>> matches = new TreeMap<>();
    QUERIES.forEach(query -> matches.put(query, new TreeSet<>(api.adjuncts(query).keySet())));
    return new Snapshot(
        api.adjuncts(""),
        statuses,
        matches,
        api.get("/v1/removals").get("items"),
        api.get("/v1/dead-letters").get("items"));
  }

  /** Waits until all that was submitted is done and published. More dead letters fail it. */
  static void awaitIdle(Api api, int deadLetters) {
    // The counts may be a second old, so they must show an idle system for longer than that.
    await("an idle index")
        .pollInSameThread()
        .failFast(
            () ->
                assertThat(api.get("/v1/dead-letters").get("items"))
                    .hasSizeLessThanOrEqualTo(deadLetters))
        .during(Duration.ofMillis(1_500))
        .atMost(Duration.ofMinutes(3))
        .until(
            () -> api.get("/v1/stats"),
            stats ->
                stats.path("submissionBacklog").asInt(-1) == 0
                    && stats.path("pendingDomains").asInt(-1) == 0
                    && stats.path("unpublished").asInt(-1) == 0);
  }
}
