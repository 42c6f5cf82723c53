package org.sitemeta.common.settings;

import java.util.List;
import java.util.Optional;
import org.sitemeta.schemas.Topic;

/** The settings for Kafka and the schema registry, beside the Kafka client's own properties. */
public final class MessagingConfig {
  public static final Setting<String> TOPIC_PREFIX =
      Setting.of(
          "topic-prefix",
          Topic.DEFAULT_PREFIX,
          ValueParsers.matching("[A-Za-z0-9._-]{1,200}", "only letters, digits, '.', '_' and '-'"));
  public static final Setting<Integer> PARTITIONS = Setting.integer("partitions", 12, 1, 10_000);
  public static final Setting<Optional<Integer>> REPLICATION =
      Setting.optional("replication", ValueParsers.integer(1, 100));
  public static final Setting<Integer> MAX_MESSAGE_SIZE =
      Setting.size("max-message-size", "16MiB", "2MiB", "96MiB");
  public static final Setting<Optional<String>> KAFKA_MEMBER = Setting.optionalText("kafka.member");
  public static final Setting<List<String>> KAFKA_PLUGINS = Setting.list("kafka.plugins");
  public static final Setting<Optional<String>> REGISTRY_URL = Setting.optionalText("registry.url");
  public static final Setting<Optional<String>> REGISTRY_USER =
      Setting.optionalText("registry.user");
  public static final Setting<Optional<String>> REGISTRY_PASSWORD =
      Setting.optionalText("registry.password");
  public static final Setting<Optional<String>> REGISTRY_TOKEN =
      Setting.optionalText("registry.token");
  public static final Setting<Optional<String>> REGISTRY_CERTIFICATES =
      Setting.optionalText("registry.certificates");

  private MessagingConfig() {}
}
