package org.sitemeta.cli.tail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.MalformedMessageException;
import org.sitemeta.schemas.SchemaIds;
import org.sitemeta.schemas.Topic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sitemeta tail}. It reads in no consumer group, so it leaves no trace on the broker. */
@Command(description = "Follow the records topic, and print each change as a line of JSON.")
public final class TailCommand implements Runnable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(200);

  private final Terminal terminal;

  @Option(names = "--from-beginning", description = "Start with what the topic holds already.")
  private boolean fromBeginning;

  @Option(names = "--no-follow", description = "Print what the topic holds, and stop.")
  private boolean noFollow;

  @Option(names = "--statuses", description = "Read the statuses topic instead.")
  private boolean statuses;

  @Option(names = "--profiles", description = "Read the profiles topic instead.")
  private boolean profiles;

  @Option(names = "--domain", paramLabel = "DOMAIN", description = "Only this one. Repeatable.")
  private List<String> domains = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "N", description = "Stop after this many lines.")
  private long limit = Long.MAX_VALUE;

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "The brokers. Default: KAFKA_BOOTSTRAP_SERVERS, else localhost:9092.")
  private @Nullable String kafka;

  public TailCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (limit < 1) {
      throw new SettingException("--limit must be at least 1");
    }
    if (statuses && profiles) {
      throw new SettingException("choose --statuses or --profiles, but not both");
    }
    Set<String> wanted = domains.stream().map(TailCommand::domain).collect(Collectors.toSet());
    Settings settings =
        Settings.withEnvironment(
            kafka == null ? Map.of() : Map.of("kafka.bootstrap.servers", kafka));
    String address = settings.property("kafka.bootstrap.servers");
    String place = "Kafka at " + (address == null ? "localhost:9092" : address);
    try (KafkaClients broker = new KafkaClients(settings);
        Consumer<byte[], byte[]> consumer = broker.consumer(null, Map.of())) {
      assign(consumer, broker.topic(topic()), place);
      follow(consumer, codec(broker.schemaIds()), wanted);
    } catch (TimeoutException e) {
      throw new CommandException(
          place + " does not answer: start `sitemeta up`, or name a broker with --kafka", e);
    } catch (KafkaException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new CommandException("cannot read from " + place + ": " + cause.getMessage(), e);
    }
  }

  private Topic topic() {
    if (profiles) {
      return Topic.PROFILES;
    }
    return statuses ? Topic.STATUSES : Topic.RECORDS;
  }

  private Codec<?> codec(SchemaIds ids) {
    return switch (topic()) {
      case PROFILES -> Codec.profiles(ids);
      case STATUSES -> Codec.statuses(ids);
      default -> Codec.records(ids);
    };
  }

  /** A profile's key is its site, which may be a host below the domain. */
  private @Nullable String domainOfKey(String key) {
    return profiles ? Domains.find(key) : key.split("/", 2)[0];
  }

  private void assign(Consumer<byte[], byte[]> consumer, String topic, String place) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic, PATIENCE).stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList();
    if (partitions.isEmpty()) {
      throw new CommandException(
          place + " has no topic " + topic + ": check SITEMETA_TOPIC_PREFIX");
    }
    consumer.assign(partitions);
    if (!fromBeginning && !noFollow) {
      consumer.endOffsets(partitions).forEach(consumer::seek);
      terminal.note("Following " + topic + " from now on; --from-beginning shows earlier changes.");
    }
  }

  private void follow(Consumer<byte[], byte[]> consumer, Codec<?> codec, Set<String> wanted) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    long left = limit;
    while (!noFollow
        || ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      for (ConsumerRecord<byte[], byte[]> message : consumer.poll(POLL)) {
        String key = message.key() == null ? "" : new String(message.key(), UTF_8);
        boolean matches = wanted.isEmpty() || wanted.contains(domainOfKey(key));
        if (matches && print(key, message, codec) && --left == 0) {
          return;
        }
      }
      terminal.flush();
    }
  }

  private boolean print(String key, ConsumerRecord<byte[], byte[]> message, Codec<?> codec) {
    Header reason = message.headers().lastHeader("reason");
    Map<String, @Nullable Object> line = new LinkedHashMap<>();
    line.put("key", key);
    try {
      line.put("value", message.value() == null ? null : codec.decode(message.value()));
    } catch (MalformedMessageException e) {
      terminal.note(
          "Skipped offset %d of partition %d: %s"
              .formatted(message.offset(), message.partition(), e.getMessage()));
      return false;
    }
    line.put(
        "reason",
        reason == null || reason.value() == null ? null : new String(reason.value(), UTF_8));
    terminal.result(PlainJson.of(line));
    return true;
  }

  private static String domain(String text) {
    try {
      return Target.parse(text).domain();
    } catch (BadTargetException e) {
      throw new SettingException("--domain " + text + ": " + e.getMessage());
    }
  }
}
