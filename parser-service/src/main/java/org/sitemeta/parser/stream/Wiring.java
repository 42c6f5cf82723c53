package org.sitemeta.parser.stream;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import org.sitemeta.common.messaging.BatchLoop;
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.messaging.DeadLetters;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.record.Options;

/** Makes the service's one loop. */
@Factory
final class Wiring {
  @Singleton
  Worker loop(Broker broker, DeadLetters deadLetters, MeterRegistry meters, Settings settings) {
    Documents documents = new Documents(broker, meters, Options.from(settings));
    return new BatchLoop<>(broker, deadLetters, meters, documents);
  }
}
