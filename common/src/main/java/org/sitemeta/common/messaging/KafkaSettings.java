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
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Topic;

/**
 * How to reach Kafka, and what topics to make there.
 *
 * @param replication null for the broker's default
 * @param member a name for static group membership, which must be this process's alone
 * @param client the operator's Kafka client properties, which may hold secrets
 */
record KafkaSettings(
    String prefix,
    int partitions,
    @Nullable Integer replication,
    int maxMessageBytes,
    @Nullable String member,
    Map<String, String> client) {

  static KafkaSettings from(Settings settings) {
    String prefix = settings.text("topic-prefix", Topic.DEFAULT_PREFIX);
    if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
      throw new SettingException(
          Settings.variable("topic-prefix") + " may hold only letters, digits, '.', '_' and '-'");
    }
    long maxMessage = settings.bytes("max-message-size", 16L << 20);
    if (maxMessage < (2 << 20) || maxMessage > (96 << 20)) {
      throw new SettingException(Settings.variable("max-message-size") + " is 2MiB to 96MiB");
    }
    int replication = settings.integer("replication", 0, 1, 100);
    Map<String, String> client = new HashMap<>(Map.of("bootstrap.servers", "localhost:9092"));
    read(settings, ProducerConfig.configDef(), client);
    read(settings, ConsumerConfig.configDef(), client);
    read(settings, AdminClientConfig.configDef(), client);
    ClientSecurity.check(client);
    return new KafkaSettings(
        prefix,
        settings.integer("partitions", 12, 1, 10_000),
        replication == 0 ? null : replication,
        (int) maxMessage,
        settings.optional("kafka.member"),
        client);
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
        throw new SettingException(
            Settings.variableOfProperty("kafka." + key.name) + ": " + e.getMessage());
      }
      into.put(key.name, value);
    }
  }
}
