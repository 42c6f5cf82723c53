package org.sitemeta.common.messaging;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sitemeta.schemas.Topic;

/**
 * The configuration that a topic needs, and the one that it works best with.
 *
 * @param minMessageBytes the least {@code max.message.bytes} that loses nothing
 * @param preferredMessageBytes the {@code max.message.bytes} to ask for
 * @param optional settings to do without if the cluster refuses them, the most useful first
 */
record TopicSpec(
    String cleanupPolicy,
    int minMessageBytes,
    int preferredMessageBytes,
    Map<String, String> optional) {

  /** Room for a message's key, headers and batch header. */
  static final int ENVELOPE = 64 << 10;

  /** Kafka's own default, which any adjunct, status, part of a result or dead letter fits. */
  static final int SMALL_MESSAGE = 1 << 20;

  static TopicSpec of(Topic topic, KafkaSettings settings) {
    String policy = topic.compacted() ? "compact" : "delete";
    if (topic != Topic.DOCUMENTS) {
      // No more, since a message is read whole, and a megabyte of text is already 70,000 targets.
      return new TopicSpec(policy, SMALL_MESSAGE, 2 * SMALL_MESSAGE, optional(topic));
    }
    int size = settings.maxMessageBytes();
    return new TopicSpec(
        policy,
        settings.maxMessageBytesRequired() ? size : SMALL_MESSAGE,
        size + ENVELOPE,
        optional(topic));
  }

  private static Map<String, String> optional(Topic topic) {
    Map<String, String> config = new LinkedHashMap<>();
    String month = millis(Duration.ofDays(30));
    switch (topic) {
      case RECORDS, STATUSES, PROFILES -> config.put("delete.retention.ms", month);
      case DEAD_LETTERS, ARCHIVES -> config.put("retention.ms", month);
      case SUBMISSIONS -> {
        // A FORGET is ordered against other submissions by time, so one clock should give it.
        config.put("message.timestamp.type", "LogAppendTime");
        config.put("retention.ms", month);
      }
      case VISITS, DOCUMENTS, PARSED -> {
        // The index issues a visit again whose messages are lost, so these need not stay long.
        config.put("retention.ms", millis(Duration.ofHours(6)));
        config.put("segment.ms", millis(Duration.ofHours(1)));
      }
    }
    return config;
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
