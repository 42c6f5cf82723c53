package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.system.cli.Api;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.ServiceJar;
import org.sitemeta.testing.ServiceJar.Replica;
import org.sitemeta.testing.TopicReader;

/**
 * Replaces the last release's jars with ours, one service at a time, while sites are added, edited
 * and forgotten. Each change is submitted once and no deadline passes, so nothing would mend a
 * loss.
 */
class RollingUpgradeIT {
  private static final int SITES_A_ROUND = 8;

  @AutoClose private final LoopbackWeb web = new LoopbackWeb();
  private final List<Replica> started = new ArrayList<>();
  private final Map<ServiceJar, Replica> released = new EnumMap<>(ServiceJar.class);
  private final Map<String, String> expectedTitles = new TreeMap<>();
  private int round;

  @AfterEach
  void stop() {
    started.forEach(Replica::close);
  }

  @ParameterizedTest
  @CsvSource({"INDEX, PARSER, FETCHER", "FETCHER, PARSER, INDEX"})
  void nothingIsLostInEitherOrder(ServiceJar first, ServiceJar second, ServiceJar third) {
    Map<String, String> settings = startRelease();
    Api api = new Api(released.get(ServiceJar.INDEX).uri().toString());
    changeSites(api);
    api.awaitDone(site(0, 0));
    Snapshot.awaitIdle(api, 0);

    for (ServiceJar service : List.of(first, second, third)) {
      Replica replacement = service.start(settings);
      started.add(replacement);
      changeSites(api);
      replacement.awaitReady();
      // Old and new now run side by side, and an old index still takes submissions.
      changeSites(api);
      awaitDoneOrWaiting(api);
      assertThat(released.values()).allMatch(old -> old.program().process().isAlive());
      released.remove(service).program().terminate();
      if (service == ServiceJar.INDEX) {
        api = new Api(replacement.uri().toString());
      }
    }
    Snapshot.awaitIdle(api, 0);

    Map<String, JsonNode> stored = api.adjuncts("");
    Map<String, String> titles = new TreeMap<>();
    stored.values().forEach(a -> titles.put(a.get("domain").asText(), a.get("title").asText()));
    assertThat(titles).isEqualTo(expectedTitles);
    assertThat(api.get("/v1/stats").get("domains").asInt()).isEqualTo(expectedTitles.size());
    assertTheTopicEndsAs(stored, settings);
  }

  private Map<String, String> startRelease() {
    var release = Outside.release();
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
    settings.put("sitemeta.fetch.host-delay", "0");
    settings.put("kafka.heartbeat.interval.ms", "300");
    for (ServiceJar service : ServiceJar.values()) {
      released.put(service, service.startFrom(release, settings));
      started.add(released.get(service));
    }
    released.values().forEach(Replica::awaitReady);
    return settings;
  }

  /** Adds some sites. Of the round before, it edits one and forgets another. */
  private void changeSites(Api api) {
    StringJoiner submissions = new StringJoiner("\n");
    for (int number = 0; number < SITES_A_ROUND; number++) {
      submissions.add(publish(site(round, number), "First title"));
    }
    if (round > 0) {
      submissions.add(publish(site(round - 1, 0), "Edited in round " + round));
      submissions.add("{\"target\": \"%s\", \"action\": \"FORGET\"}".formatted(site(round - 1, 1)));
      expectedTitles.remove(site(round - 1, 1));
    }
    api.submit(submissions.toString());
    round++;
  }

  private String publish(String domain, String title) {
    Sites.serveOne(web, domain, title);
    expectedTitles.put(domain, title);
    return "{\"target\": \"%s\"}".formatted(domain);
  }

  private static String site(int round, int number) {
    return "site-" + round + "-" + number + ".test";
  }

  /** An old replica may do the work or wait for its own upgrade. It may not end. */
  private void awaitDoneOrWaiting(Api api) {
    String last = site(round - 1, SITES_A_ROUND - 1);
    await("the round's end, or an old replica that waits")
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                released.values().stream().anyMatch(replica -> !replica.isReady())
                    || !api.adjuncts("domain=" + last).isEmpty());
  }

  private static void assertTheTopicEndsAs(
      Map<String, JsonNode> stored, Map<String, String> settings) {
    var codec = Codec.records(BundledSchemas.INSTANCE);
    Map<String, Long> versions = new HashMap<>();
    try (TopicReader records = new TopicReader(settings, "records")) {
      for (var message : records.all()) {
        if (message.value() != null) {
          long version = codec.decode(message.value()).getVersion();
          assertThat(version)
              .as(message.key())
              .isGreaterThanOrEqualTo(versions.getOrDefault(message.key(), 0L));
          versions.put(message.key(), version);
        }
      }
      assertThat(records.latest().keySet()).isEqualTo(stored.keySet());
    }
    stored.forEach(
        (key, adjunct) -> assertThat(versions).containsEntry(key, adjunct.get("version").asLong()));
  }
}
