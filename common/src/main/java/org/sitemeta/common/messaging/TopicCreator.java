package org.sitemeta.common.messaging;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.SettingException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates one topic with as much of its {@link TopicSpec} as the cluster allows.
 *
 * <p>Managed services cap the size of messages and forbid some settings, each in its own words. So
 * no refusal is parsed: what is allowed is found by requests that only validate.
 */
final class TopicCreator {
  private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);

  private final Admin admin;
  private final String name;
  private final TopicSpec spec;
  private final int partitions;
  private final Optional<Short> replication;

  TopicCreator(
      Admin admin, String name, TopicSpec spec, int partitions, @Nullable Integer replication) {
    this.admin = admin;
    this.name = name;
    this.spec = spec;
    this.partitions = partitions;
    this.replication = Optional.ofNullable(replication).map(Integer::shortValue);
  }

  /** Throws a {@link SettingException} if the cluster allows nothing that would work. */
  void create() throws ExecutionException, InterruptedException {
    try {
      Map<String, String> preferred = preferred();
      Map<String, String> config = isAllowed(preferred) ? preferred : fitted(preferred);
      admin.createTopics(List.of(topic(config))).all().get();
      Map<String, String> refused = new LinkedHashMap<>(preferred);
      refused.entrySet().removeAll(config.entrySet());
      if (!refused.isEmpty()) {
        LOG.warn("Kafka refuses {} for {}, which now has {}", refused, name, config);
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InvalidReplicationFactorException tooFew) {
        // The other brokers may still be starting.
        throw new TransientFailureException(
            "cannot create %s (%s): %s"
                .formatted(name, MessagingConfig.REPLICATION, tooFew.getMessage()),
            e);
      }
      // Replicas race to make the topics.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  /** Returns the settings to ask for, the most useful first. */
  private Map<String, String> preferred() throws ExecutionException, InterruptedException {
    Map<String, String> config = new LinkedHashMap<>();
    config.put(CLEANUP_POLICY_CONFIG, spec.cleanupPolicy());
    config.put(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(spec.preferredMessageBytes()));
    if (wantsTwoInSync()) {
      config.put(MIN_IN_SYNC_REPLICAS_CONFIG, "2");
    }
    config.putAll(spec.optional());
    return config;
  }

  /** Tells whether the topic will have three copies, and no stricter default. */
  private boolean wantsTwoInSync() throws ExecutionException, InterruptedException {
    CreateTopicsResult defaults = validate(topic(Map.of()));
    try {
      ConfigEntry inSync = defaults.config(name).get().get(MIN_IN_SYNC_REPLICAS_CONFIG);
      boolean stricter = inSync != null && String.valueOf(inSync.value()).matches("[3-9]");
      return defaults.replicationFactor(name).get() >= 3 && !stricter;
    } catch (ExecutionException e) {
      if (!isRefusal(e.getCause()) && defaults.all().isCompletedExceptionally()) {
        throw e;
      }
      // The cluster does not tell its defaults.
      return replication.orElse((short) 0) >= 3;
    }
  }

  /** Tries every combination, since a policy may demand one setting and forbid another. */
  private Map<String, String> fitted(Map<String, String> preferred)
      throws ExecutionException, InterruptedException {
    Map<String, String> modest = new LinkedHashMap<>(preferred);
    modest.put(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(spec.minMessageBytes()));
    List<String> names = List.copyOf(modest.keySet());
    int last = names.size() - 1;
    // A bit for each name. The highest is the cleanup policy, which always stays.
    for (int kept = (2 << last) - 1; kept >= 1 << last; kept--) {
      Map<String, String> config = new LinkedHashMap<>();
      for (int i = 0; i <= last; i++) {
        if ((kept >> (last - i) & 1) == 1) {
          config.put(names.get(i), modest.get(names.get(i)));
        }
      }
      if (!isAllowed(config)) {
        continue;
      }
      if (config.containsKey(MAX_MESSAGE_BYTES_CONFIG)) {
        return withLargestMessages(config);
      }
      if (spec.minMessageBytes() > TopicSpec.SMALL_MESSAGE) {
        throw cannotCreate(
            "lower " + MessagingConfig.MAX_MESSAGE_SIZE + ", or leave it unset",
            withSize(config, spec.minMessageBytes()));
      }
      return config;
    }
    throw cannotCreate(
        "check %s (%d) and %s (%s), or create it yourself with cleanup.policy=%s"
            .formatted(
                MessagingConfig.PARTITIONS,
                partitions,
                MessagingConfig.REPLICATION,
                replication.map(String::valueOf).orElse("unset"),
                spec.cleanupPolicy()),
        Map.of(CLEANUP_POLICY_CONFIG, spec.cleanupPolicy()));
  }

  private Map<String, String> withLargestMessages(Map<String, String> config)
      throws ExecutionException, InterruptedException {
    int allowed = spec.minMessageBytes();
    int refused = spec.preferredMessageBytes() + 1;
    for (int size = refused - 1; size > allowed; size = (allowed + refused) / 2) {
      if (isAllowed(withSize(config, size))) {
        allowed = size;
      } else {
        refused = size;
      }
    }
    return withSize(config, allowed);
  }

  private static Map<String, String> withSize(Map<String, String> config, int size) {
    Map<String, String> sized = new HashMap<>(config);
    sized.put(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(size));
    return sized;
  }

  private SettingException cannotCreate(String advice, Map<String, String> config)
      throws ExecutionException, InterruptedException {
    return new SettingException(
        "Kafka refuses to create %s: %s. It says: %s".formatted(name, advice, refusal(config)));
  }

  private boolean isAllowed(Map<String, String> config)
      throws ExecutionException, InterruptedException {
    return refusal(config) == null;
  }

  /** Returns the cluster's reason, or null if it would create the topic. */
  private @Nullable String refusal(Map<String, String> config)
      throws ExecutionException, InterruptedException {
    try {
      validate(topic(config)).all().get();
      return null;
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause == null || !isRefusal(cause)) {
        throw e;
      }
      return String.valueOf(cause.getMessage());
    }
  }

  private static boolean isRefusal(@Nullable Throwable cause) {
    return cause instanceof PolicyViolationException
        || cause instanceof InvalidRequestException
        || cause instanceof InvalidPartitionsException
        // Its subclasses are about credentials, rights and brokers, which may yet be mended.
        || (cause != null && cause.getClass() == InvalidConfigurationException.class);
  }

  private CreateTopicsResult validate(NewTopic topic) {
    return admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true));
  }

  private NewTopic topic(Map<String, String> config) {
    return new NewTopic(name, Optional.of(partitions), replication).configs(config);
  }
}
