package org.sitemeta.index.publish;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets up the profiles topic, and tries again for as long as it cannot be used. The service is
 * ready without it, since an operator who makes the topics may upgrade before making this one.
 */
@Singleton
public final class ProfilesTopic implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(ProfilesTopic.class);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final int MAX_PAUSES_BEFORE_RETRY = 15;

  private final KafkaClients kafka;
  private final AtomicInteger failuresInARow = new AtomicInteger();
  private volatile boolean usable;
  private volatile @Nullable String failure;
  private volatile boolean sendFailed;

  ProfilesTopic(KafkaClients kafka, MeterRegistry meters) {
    this.kafka = kafka;
    Gauge.builder("sitemeta.profiles.topic.unavailable", () -> hasFailed() ? 1 : 0)
        .register(meters);
  }

  @Override
  public String name() {
    return "profiles-topic";
  }

  @Override
  public void run(WorkerControl control) {
    kafka.ensureTopics();
    for (int pauses = 0; control.heartbeat(); pauses++) {
      if (!usable && pauses >= Math.min(failuresInARow.get(), MAX_PAUSES_BEFORE_RETRY)) {
        setUp();
        pauses = 0;
      }
      control.recovered();
      control.sleep(PAUSE);
    }
  }

  /** Tells whether it is worth sending to the topic. */
  public boolean isUsable() {
    return usable;
  }

  /** Tells whether a failure is the last that is known of it. */
  boolean hasFailed() {
    return failure != null;
  }

  /** Stops the sending until the topic has been set up again. Each new cause is logged. */
  synchronized void reportFailure(RuntimeException fault) {
    String cause = String.valueOf(fault.getMessage());
    if (!cause.equals(failure)) {
      LOG.warn(
          "Profiles wait in the database, and all else works. Create the topic {} with"
              + " cleanup.policy=compact and as many partitions as {}, and let the index describe,"
              + " read and write it, and register its schema. The cause: {}",
          kafka.topic(Topic.PROFILES),
          kafka.topic(Topic.RECORDS),
          cause);
    }
    failure = cause;
    failuresInARow.incrementAndGet();
    sendFailed = sendFailed || usable;
    usable = false;
  }

  /** Notes that the topic has taken profiles. */
  synchronized void reportSuccess() {
    if (failure != null) {
      LOG.info("{} can be used now, and catches up", kafka.topic(Topic.PROFILES));
    }
    failure = null;
    failuresInARow.set(0);
    sendFailed = false;
  }

  private void setUp() {
    try {
      kafka.ensureOptionalTopic(Topic.PROFILES);
      // A topic that may be described may still refuse writes, so only a send disproves that.
      if (!sendFailed) {
        reportSuccess();
      }
      usable = true;
    } catch (RuntimeException e) {
      if (!(e instanceof SettingException) && !Messages.isTransient(e)) {
        throw e;
      }
      reportFailure(e);
    }
  }
}
