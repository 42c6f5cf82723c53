package org.sitemeta.fetcher;

import com.sun.management.UnixOperatingSystemMXBean;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.sitemeta.common.messaging.ConsumerLag;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.visit.Fetcher;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;

/** The fetcher's worker. It holds what outlives a consumer that has to be replaced. */
@Singleton
final class VisitWorker implements Worker, AutoCloseable {
  private static final String GROUP = "fetcher";
  private static final Map<String, Object> CONSUMER_CONFIG =
      Map.of("max.poll.records", 2_000, "fetch.max.bytes", 1 << 20);

  private final KafkaClients broker;
  private final DeadLetterProducer deadLetters;
  private final Fetcher fetcher;
  private final ConsumerLag lag;
  private final Counter expired;
  private final AtomicInteger visits = new AtomicInteger();
  private final int maxVisits;

  VisitWorker(
      Settings settings,
      KafkaClients broker,
      DeadLetterProducer deadLetters,
      MeterRegistry meters) {
    this.broker = broker;
    this.deadLetters = deadLetters;
    maxVisits =
        settings.isSet(FetcherConfig.MAX_VISITS)
            ? settings.get(FetcherConfig.MAX_VISITS)
            : defaultMaxVisits();
    fetcher = new Fetcher(settings, broker::maxMessageBytes, null, meters);
    lag = new ConsumerLag(meters, GROUP);
    expired = meters.counter("sitemeta.fetch.visits.expired");
    Gauge.builder("sitemeta.fetch.visits.running", visits::get).register(meters);
  }

  /** A visit may hold two sockets, and the rest of the process needs files too. */
  private static int defaultMaxVisits() {
    long files =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getMaxFileDescriptorCount()
            : -1;
    int usual = FetcherConfig.MAX_VISITS.defaultValue();
    return files < 0 ? usual : (int) Math.max(16, Math.min(usual, files * 2 / 5));
  }

  @Override
  public String name() {
    return GROUP;
  }

  @Override
  public void run(WorkerControl control) {
    broker.ensureTopics();
    try (DocumentSender sender = new DocumentSender(broker)) {
      Consumer<byte[], byte[]> consumer = broker.consumer(GROUP, CONSUMER_CONFIG);
      try {
        VisitConsumer poller =
            new VisitConsumer(this, consumer, Codec.visits(broker.schemaIds()), sender);
        consumer.subscribe(List.of(broker.topic(Topic.VISITS)), poller);
        poller.run(control);
      } finally {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(3)));
      }
    }
  }

  Fetcher fetcher() {
    return fetcher;
  }

  DeadLetterProducer deadLetters() {
    return deadLetters;
  }

  ConsumerLag lag() {
    return lag;
  }

  Counter expired() {
    return expired;
  }

  AtomicInteger visits() {
    return visits;
  }

  int maxVisits() {
    return maxVisits;
  }

  @PreDestroy
  @Override
  public void close() {
    fetcher.close();
  }
}
