package org.sitemeta.index.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.sitemeta.common.messaging.BatchLoop;
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.messaging.DeadLetters;
import org.sitemeta.common.service.Worker;
import org.sitemeta.index.store.Store;

/** Starts the consumers of the submissions and of the results. */
@Factory
final class IngestWorkers {
  @Singleton
  @Named("urgent")
  Worker urgent(
      SubmissionIntake submissions, Broker broker, DeadLetters letters, MeterRegistry meters) {
    return new BatchLoop<>(broker, letters, meters, SubmissionHandler.urgent(submissions));
  }

  @Singleton
  @Named("bulk")
  Worker bulk(
      SubmissionIntake submissions, Broker broker, DeadLetters letters, MeterRegistry meters) {
    return new BatchLoop<>(broker, letters, meters, SubmissionHandler.bulk(submissions));
  }

  @Singleton
  @Named("results")
  Worker results(
      Store store, Broker broker, DeadLetters deadLetters, Clock clock, MeterRegistry meters) {
    return new BatchLoop<>(
        broker, deadLetters, meters, new ResultHandler(store, broker, clock, meters));
  }
}
