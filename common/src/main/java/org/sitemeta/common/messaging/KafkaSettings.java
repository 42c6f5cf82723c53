package org.sitemeta.common.messaging;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * How to reach Kafka, and what topics to make there.
 *
 * @param replication null for the broker's default
 * @param maxMessageBytesRequired false if a smaller limit of the cluster may replace it
 * @param member a name for static group membership, which must be this process's alone
 * @param client the operator's Kafka client properties, which may hold secrets
 */
record KafkaSettings(
    String prefix,
    int partitions,
    @Nullable Integer replication,
    int maxMessageBytes,
    boolean maxMessageBytesRequired,
    @Nullable String member,
    Map<String, String> client) {

  static KafkaSettings from(Settings settings) {
    Map<String, String> client = new HashMap<>(Map.of("bootstrap.servers", "localhost:9092"));
    read(settings, ProducerConfig.configDef(), client);
    read(settings, ConsumerConfig.configDef(), client);
    read(settings, AdminClientConfig.configDef(), client);
    OAuthSettings.complete(client);
    ClientSecurity.check(client);
    return new KafkaSettings(
        settings.get(MessagingConfig.TOPIC_PREFIX),
        settings.get(MessagingConfig.PARTITIONS),
        settings.get(MessagingConfig.REPLICATION).orElse(null),
        settings.get(MessagingConfig.MAX_MESSAGE_SIZE),
        settings.isSet(MessagingConfig.MAX_MESSAGE_SIZE),
        settings.get(MessagingConfig.KAFKA_MEMBER).orElse(null),
        client);
  }

  /** Tells whether the brokers run the consumer groups, as Kafka 4 offers. */
  boolean usesConsumerProtocol() {
    return "consumer".equalsIgnoreCase(client.get("group.protocol"));
  }

  /** Returns the operator's properties that one kind of client knows. */
  Map<String, String> clientFor(Set<String> names) {
    Map<String, String> known = new HashMap<>(client);
    known.keySet().retainAll(names);
    return known;
  }

  @Override
  public String toString() {
    return "Kafka at " + client.get("bootstrap.servers");
  }

  private static void read(Settings settings, ConfigDef known, Map<String, String> into) {
    for (ConfigDef.ConfigKey key : known.configKeys().values()) {
      String value = settings.property("kafka." + key.name);
      if (value == null) {
        continue;
      }
      try {
        Object parsed = ConfigDef.parseType(key.name, value, key.type);
        if (key.validator != null) {
          key.validator.ensureValid(key.name, parsed);
        }
      } catch (ConfigException e) {
        throw new SettingException(Setting.variableOf("kafka." + key.name) + ": " + e.getMessage());
      }
      into.put(key.name, value);
    }
  }
}
