package org.sitemeta.fetcher.archive;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.ConsumerLag;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.Groups;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes the archives topic whenever that can be used. The fetcher is ready without it, since an
 * operator who makes the topics may upgrade before making this one, or never make it.
 */
@Singleton
final class ArchiveWorker implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveWorker.class);
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  private final KafkaClients kafka;
  private final DeadLetterProducer deadLetters;
  private final ArchiveDownloader downloader;
  private final ConsumerLag lag;
  private volatile @Nullable String failure;
  private Duration pause = FIRST_PAUSE;

  ArchiveWorker(
      Settings settings, KafkaClients kafka, DeadLetterProducer deadLetters, MeterRegistry meters) {
    this.kafka = kafka;
    this.deadLetters = deadLetters;
    downloader = new ArchiveDownloader(settings, kafka, meters);
    lag = new ConsumerLag(meters, Groups.ARCHIVES);
    Gauge.builder("sitemeta.archives.topic.unavailable", () -> failure == null ? 0 : 1)
        .register(meters);
  }

  @Override
  public String name() {
    return Groups.ARCHIVES;
  }

  @Override
  public void run(WorkerControl control) {
    kafka.ensureTopics();
    control.recovered();
    while (control.heartbeat()) {
      try {
        kafka.ensureOptionalTopic(Topic.ARCHIVES);
        consume(control);
      } catch (RuntimeException e) {
        if (!(e instanceof SettingException) && !Messages.isTransient(e)) {
          throw e;
        }
        report(e);
        control.sleep(pause);
        pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause.plus(FIRST_PAUSE) : pause;
      }
    }
  }

  private void consume(WorkerControl control) {
    try (ArchiveConsumer consumer = new ArchiveConsumer(kafka, deadLetters, downloader, lag)) {
      while (control.heartbeat()) {
        if (consumer.poll()) {
          failure = null;
          pause = FIRST_PAUSE;
        }
      }
    }
  }

  private void report(RuntimeException fault) {
    String cause = String.valueOf(fault.getMessage());
    if (!cause.equals(failure)) {
      LOG.warn(
          "Archives at URLs cannot be imported, and all else works. They need the topic {}, and"
              + " the rights to describe and read it and the group {}. The cause: {}",
          kafka.topic(Topic.ARCHIVES),
          kafka.id(Groups.ARCHIVES),
          cause);
    }
    failure = cause;
  }
}
