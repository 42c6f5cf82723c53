package org.sitemeta.index.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.sitemeta.common.consumer.BatchConsumer;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.Worker;
import org.sitemeta.index.store.Store;

/** Starts the consumers of the submissions and of the results. */
@Factory
final class IngestWorkers {
  @Singleton
  @Named("urgent")
  Worker urgent(
      SubmissionIntake submissions,
      KafkaClients broker,
      DeadLetterProducer letters,
      MeterRegistry meters) {
    return new BatchConsumer<>(broker, letters, meters, SubmissionHandler.urgent(submissions));
  }

  @Singleton
  @Named("bulk")
  Worker bulk(
      SubmissionIntake submissions,
      KafkaClients broker,
      DeadLetterProducer letters,
      MeterRegistry meters) {
    return new BatchConsumer<>(broker, letters, meters, SubmissionHandler.bulk(submissions));
  }

  @Singleton
  @Named("results")
  Worker results(
      Store store,
      KafkaClients broker,
      DeadLetterProducer deadLetters,
      Clock clock,
      MeterRegistry meters) {
    return new BatchConsumer<>(
        broker, deadLetters, meters, new ResultHandler(store, broker, clock, meters));
  }
}
