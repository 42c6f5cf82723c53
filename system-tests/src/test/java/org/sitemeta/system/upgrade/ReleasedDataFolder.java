package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.sitemeta.schemas.Topic;
import org.sitemeta.system.cli.Packaged;
import org.sitemeta.system.cli.Up;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.TopicReader;

/**
 * A data folder that the last release's {@code sitemeta up} wrote, stopped in the middle of its
 * work, with what that release answered about it.
 *
 * @param targets what was harvested and stays on the web unchanged
 * @param unfinished the domains that are still on their way, each with one adjunct titled {@link
 *     #UNFINISHED_TITLE}
 */
record ReleasedDataFolder(List<String> targets, List<String> unfinished, Snapshot snapshot) {
  static final String FORGOTTEN = "forgotten.test";
  static final String WITHDRAWN = "withdrawn.test";
  static final String UNFINISHED_TITLE = "On its way";

  private static final String VISIT_OUT = "visit-out.test";
  private static final Map<String, String> VARIABLES =
      Map.of(
          "SITEMETA_FETCH_HOST_DELAY", "0",
          "SITEMETA_FETCH_TIMEOUT", "10m",
          "SITEMETA_DRAIN_TIME", "1s",
          "SITEMETA_BRAKE_PERCENT", "0",
          "SITEMETA_BRAKE_MINIMUM", "0",
          "KAFKA_HEARTBEAT_INTERVAL_MS", "300");

  static ReleasedDataFolder write(Path data, LoopbackWeb web) throws IOException {
    List<String> targets = new ArrayList<>(Sites.serveSpecimens(web));
    targets.addAll(Sites.serveExamples(web, Outside.release()));
    web.status("overloaded.test/robots.txt", 503);
    targets.add("overloaded.test");

    try (Up up = new Up(Outside.release(), data, Packaged.connectTo(web.connectTo()), VARIABLES)) {
      harvest(up, web, targets);
      forgetAndWithdraw(up, web);
      send(up, "junk", "not a target");
      up.api.awaitAnswer("/v1/stats", stats -> stats.path("deadLetters").asInt() == 1);
      Snapshot snapshot = Snapshot.of(up.api);
      return new ReleasedDataFolder(targets, stopWithWorkLeft(up, web), snapshot);
    }
  }

  private static void harvest(Up up, LoopbackWeb web, List<String> targets) {
    Sites.serveOne(web, FORGOTTEN, "Forgotten");
    Sites.serveOne(web, WITHDRAWN, "Withdrawn");
    StringBuilder list = new StringBuilder("target,reference\n");
    targets.forEach(target -> list.append(target + ",ref-" + target + "\n"));
    up.api.submit(list + FORGOTTEN + ",\n" + WITHDRAWN + ",\n");
    up.api.awaitDone(FORGOTTEN);
    up.api.awaitDone("shore-birds.test");
    Snapshot.awaitIdle(up.api, 0);
  }

  private static void forgetAndWithdraw(Up up, LoopbackWeb web) {
    assertThat(up.api.status("DELETE", "/v1/domains/" + FORGOTTEN)).isEqualTo(204);
    web.remove(WITHDRAWN + "/site.idx");
    up.api.submit(WITHDRAWN);
    up.api.awaitAnswer("/v1/stats", stats -> stats.path("heldRemovals").asInt() == 1);
    Snapshot.awaitIdle(up.api, 0);
  }

  /** Leaves a visit in the fetcher and an unread message on each topic, the last topic first. */
  private static List<String> stopWithWorkLeft(Up up, LoopbackWeb web) {
    List<String> domains = new ArrayList<>();
    List<StalledConsumer> stalled = new ArrayList<>();
    Semaphore answers = new Semaphore(0);
    try {
      beginVisit(up, web, answers);
      for (var stage :
          List.of(
              Map.entry("store", Topic.PARSED),
              Map.entry("parser", Topic.DOCUMENTS),
              Map.entry("fetcher", Topic.VISITS),
              Map.entry("submissions", Topic.SUBMISSIONS))) {
        StalledConsumer consumer = new StalledConsumer(up.kafka, stage.getKey(), stage.getValue());
        stalled.add(consumer);
        domains.add(leaveUnread(up, web, consumer, stage.getValue()));
      }
      JsonNode stats = up.api.get("/v1/stats");
      domains.add(VISIT_OUT);
      assertThat(stats.path("visitsOut").asInt()).isPositive();
      domains.forEach(domain -> assertThat(up.api.adjuncts("domain=" + domain)).isEmpty());
      up.program.terminate();
    } finally {
      stalled.forEach(StalledConsumer::close);
      Sites.serveOne(web, VISIT_OUT, UNFINISHED_TITLE);
      answers.release(100);
    }
    // These two were fetched already, so their adjuncts can come only from the unread messages.
    domains.subList(0, 2).forEach(domain -> web.status(domain + "/site.idx", 503));
    return domains;
  }

  private static void beginVisit(Up up, LoopbackWeb web, Semaphore answers) {
    web.handle(VISIT_OUT + "/site.idx", exchange -> answers.acquireUninterruptibly());
    up.api.submit(VISIT_OUT);
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> !web.requests(VISIT_OUT + "/site.idx").isEmpty());
  }

  private static String leaveUnread(Up up, LoopbackWeb web, StalledConsumer consumer, Topic topic) {
    String domain = consumer.domainNamed("unread-" + topic.suffix());
    Sites.serveOne(web, domain, UNFINISHED_TITLE);
    // A document, so that there is one message to wait for on each topic.
    send(up, domain, "http://" + domain + "/site.idx");
    try (TopicReader reader = up.reader(topic.suffix())) {
      reader.await(all -> all.stream().anyMatch(message -> domain.equals(message.key())));
    }
    return domain;
  }

  private static void send(Up up, String key, String submission) {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", up.kafka),
            new StringSerializer(),
            new StringSerializer())) {
      String topic = Topic.SUBMISSIONS.named(Topic.DEFAULT_PREFIX);
      var unused = producer.send(new ProducerRecord<>(topic, key, submission));
    }
  }
}
