package org.sitemeta.schemas;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.utils.Utils;

/** The topics. Their names start with a configurable prefix. */
public enum Topic {
  SUBMISSIONS("submissions"),
  VISITS("visits"),
  DOCUMENTS("documents"),
  PARSED("parsed"),
  RECORDS("records"),
  STATUSES("statuses"),
  DEAD_LETTERS("dead-letters"),
  PROFILES("profiles"),
  ARCHIVES("archives");

  public static final String DEFAULT_PREFIX = "sitemeta.";

  private final String suffix;

  Topic(String suffix) {
    this.suffix = suffix;
  }

  /** Returns the name without the prefix. */
  public String suffix() {
    return suffix;
  }

  public String named(String prefix) {
    return prefix + suffix;
  }

  public boolean compacted() {
    return this == RECORDS || this == STATUSES || this == PROFILES;
  }

  /** Returns a domain's partition: the one that Kafka's Java producer gives it as a key. */
  public static int partitionOf(String domain, int partitions) {
    return Utils.toPositive(Utils.murmur2(domain.getBytes(StandardCharsets.UTF_8))) % partitions;
  }
}
