package org.sitemeta.common.messaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.schemas.Topic;

/** Judges the topics as they are, whoever made them: what would lose data, and what is risky. */
final class TopicCheck {
  /** What the cluster says of one topic. */
  record State(int partitions, int copies, Map<String, String> config) {
    int number(String name, int fallback) {
      return Integer.parseInt(config.getOrDefault(name, Integer.toString(fallback)));
    }
  }

  private final KafkaSettings settings;
  private final Map<Topic, State> states;

  TopicCheck(KafkaSettings settings, Map<Topic, State> states) {
    this.settings = settings;
    this.states = states;
  }

  int mostPartitions() {
    return states.values().stream().mapToInt(State::partitions).max().orElse(1);
  }

  /** Returns the size of the largest document that both the setting and its topic allow. */
  int maxMessageBytes() {
    State documents = states.get(Topic.DOCUMENTS);
    int wanted = settings.maxMessageBytes();
    return documents == null
        ? wanted
        : Math.min(wanted, documents.number("max.message.bytes", wanted));
  }

  List<String> errors() {
    List<String> errors = new ArrayList<>();
    states.forEach(
        (topic, state) -> {
          TopicSpec spec = TopicSpec.of(topic, settings);
          String policy = spec.cleanupPolicy();
          if (!state.config().getOrDefault("cleanup.policy", policy).equals(policy)) {
            errors.add(name(topic) + " needs cleanup.policy=" + policy);
          }
          int needed = spec.minMessageBytes();
          if (state.number("max.message.bytes", needed) < needed) {
            String source =
                needed > TopicSpec.SMALL_MESSAGE ? ", for " + MessagingConfig.MAX_MESSAGE_SIZE : "";
            errors.add(name(topic) + " needs max.message.bytes of at least " + needed + source);
          }
        });
    State records = states.get(Topic.RECORDS);
    State statuses = states.get(Topic.STATUSES);
    if (records != null && statuses != null && records.partitions() != statuses.partitions()) {
      errors.add(name(Topic.RECORDS) + " and " + name(Topic.STATUSES) + " need equal partitions");
    }
    return errors;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (maxMessageBytes() < settings.maxMessageBytes()) {
      warnings.add(
          "%s takes messages of %d bytes, so that is the largest compressed document (%s)"
              .formatted(
                  name(Topic.DOCUMENTS), maxMessageBytes(), MessagingConfig.MAX_MESSAGE_SIZE));
    }
    State submissions = states.get(Topic.SUBMISSIONS);
    if (submissions != null
        && "CreateTime".equals(submissions.config().get("message.timestamp.type"))) {
      warnings.add(
          name(Topic.SUBMISSIONS)
              + " lacks message.timestamp.type=LogAppendTime, so the producers' clocks order"
              + " submissions and forgets");
    }
    List<String> fragile =
        states.keySet().stream().filter(this::isFragile).map(this::name).toList();
    if (!fragile.isEmpty()) {
      warnings.add(
          "the loss of one broker can lose messages of %s: use 3 copies (%s) and min.insync.replicas=2"
              .formatted(String.join(", ", fragile), MessagingConfig.REPLICATION));
    }
    return warnings;
  }

  /** An operator who asks for one copy knows. */
  private boolean isFragile(Topic topic) {
    State state = states.get(topic);
    if (state == null || state.copies() == 1) {
      return !Integer.valueOf(1).equals(settings.replication());
    }
    return state.number("min.insync.replicas", 2) < 2;
  }

  private String name(Topic topic) {
    return topic.named(settings.prefix());
  }
}
