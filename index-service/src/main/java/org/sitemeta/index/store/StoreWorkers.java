package org.sitemeta.index.store;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.sitemeta.common.messaging.BatchLoop;
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.messaging.DeadLetters;
import org.sitemeta.common.service.Worker;

@Factory
final class StoreWorkers {
  @Singleton
  @Named("results")
  Worker results(
      Store store, Broker broker, DeadLetters deadLetters, Clock clock, MeterRegistry meters) {
    return new BatchLoop<>(
        broker, deadLetters, meters, new ResultHandler(store, broker, clock, meters));
  }
}
