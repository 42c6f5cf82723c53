package org.sitemeta.index.schedule;

import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import org.sitemeta.common.messaging.BatchLoop;
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.messaging.DeadLetters;
import org.sitemeta.common.service.Worker;

@Factory
final class ScheduleWorkers {
  @Singleton
  @Named("urgent")
  Worker urgent(Submissions submissions, Broker broker, DeadLetters letters, MeterRegistry meters) {
    return new BatchLoop<>(broker, letters, meters, SubmissionHandler.urgent(submissions));
  }

  @Singleton
  @Named("bulk")
  Worker bulk(Submissions submissions, Broker broker, DeadLetters letters, MeterRegistry meters) {
    return new BatchLoop<>(broker, letters, meters, SubmissionHandler.bulk(submissions));
  }
}
