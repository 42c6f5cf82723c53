package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Times urgent submissions. */
final class Urgency {
  static final int SAMPLES = 100;
  private static final long APART_MILLIS = 500;
  private static final long REST_MILLIS = 50;
  private static final long PATIENCE_MILLIS = 120_000;
  private static final int BULK = 1_000_000;

  private int next = BULK;

  private Urgency() {}

  static void run() throws IOException, InterruptedException {
    try (Web web = new Web();
        Up up = new Up(web, Variant.DEFAULTS)) {
      Urgency urgency = new Urgency();
      System.out.println("urgent, idle:                " + urgency.measure(up));
      up.submit(0, BULK);
      System.out.println("urgent, behind a million:    " + urgency.measure(up));
      System.out.println(
          "  bulk submissions not yet done: "
              + (BULK + 2 * SAMPLES - up.stats().path("visitsCompleted").asInt()));
    }
  }

  /** Submits one new site after another, each until the API gives its profile. */
  static String untilReadable(Up up, int firstSite) throws IOException, InterruptedException {
    List<Long> waits = new ArrayList<>();
    for (int n = firstSite; waits.size() < SAMPLES; n++) {
      Thread.sleep(REST_MILLIS);
      String site = "site" + n + ".test";
      long began = System.currentTimeMillis();
      up.post("submissions?urgent=true", site);
      while (!up.hasProfile(site)) {
        if (System.currentTimeMillis() > began + PATIENCE_MILLIS) {
          throw new IllegalStateException("no profile comes for " + site);
        }
        Thread.sleep(10);
      }
      waits.add(System.currentTimeMillis() - began);
    }
    return "until the profile can be read, " + percentiles(waits);
  }

  /** Submits at a fixed pace, and times each site until a record of it is read from the topic. */
  private String measure(Up up) throws IOException {
    Map<String, Long> sentAt = new HashMap<>();
    List<Long> waits = new ArrayList<>();
    try (TopicWatch records = new TopicWatch(up, "records")) {
      for (long due = 0; waits.size() < SAMPLES; ) {
        up.checkAlive();
        if (!sentAt.isEmpty() && System.currentTimeMillis() > due + PATIENCE_MILLIS) {
          throw new IllegalStateException("no record comes for " + sentAt.keySet());
        }
        if (sentAt.size() + waits.size() < SAMPLES && System.currentTimeMillis() >= due) {
          String domain = "site" + next++ + ".test";
          sentAt.put(domain, System.currentTimeMillis());
          due = System.currentTimeMillis() + APART_MILLIS;
          up.post("submissions?urgent=true", domain);
        }
        for (ConsumerRecord<String, byte[]> record : records.poll()) {
          Long sent = sentAt.remove(record.key().substring(0, record.key().indexOf('/')));
          if (sent != null) {
            waits.add(System.currentTimeMillis() - sent);
          }
        }
      }
    }
    return percentiles(waits);
  }

  private static String percentiles(List<Long> waits) {
    waits.sort(null);
    return String.format(
        Locale.ROOT,
        "median %,d ms, p95 %,d ms, most %,d ms",
        waits.get(SAMPLES / 2),
        waits.get(SAMPLES * 95 / 100 - 1),
        waits.get(SAMPLES - 1));
  }
}
