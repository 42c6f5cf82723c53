package org.sitemeta.parser.stream;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import org.sitemeta.common.consumer.BatchConsumer;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.record.Options;

/** Makes the service's one loop. */
@Factory
final class ConsumerFactory {
  @Singleton
  Worker loop(
      KafkaClients broker,
      DeadLetterProducer deadLetters,
      MeterRegistry meters,
      Settings settings) {
    DocumentHandler documents = new DocumentHandler(broker, meters, Options.from(settings));
    return new BatchConsumer<>(broker, deadLetters, meters, documents);
  }
}
