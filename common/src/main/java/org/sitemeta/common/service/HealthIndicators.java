package org.sitemeta.common.service;

import io.micronaut.context.annotation.Factory;
import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.health.HealthStatus;
import io.micronaut.management.health.indicator.HealthIndicator;
import io.micronaut.management.health.indicator.HealthResult;
import io.micronaut.management.health.indicator.annotation.Liveness;
import io.micronaut.management.health.indicator.annotation.Readiness;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.settings.SettingException;

/** Liveness fails only where a restart helps. Readiness fails while anything needed is away. */
@Factory
final class HealthIndicators {
  private static final int KAFKA_TIMEOUT_MILLIS = 2_000;

  @Singleton
  @Liveness
  HealthIndicator loops(WorkerSupervisor workers) {
    return () -> Publishers.just(result("loops", workers.deadOrStuck()));
  }

  @Singleton
  @Readiness
  HealthIndicator workers(WorkerSupervisor workers) {
    return () -> Publishers.just(result("workers", workers.waitReasons()));
  }

  @Singleton
  @Readiness
  HealthIndicator kafka(KafkaClients kafka) {
    return () ->
        Publishers.fromCompletableFuture(
            () ->
                ping(kafka)
                    .orTimeout(KAFKA_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
                    .handle(
                        (id, fault) ->
                            result("kafka", fault == null ? Map.of() : Map.of("kafka", "away"))));
  }

  private static CompletableFuture<String> ping(KafkaClients kafka) {
    try {
      return kafka
          .admin()
          .describeCluster(new DescribeClusterOptions().timeoutMs(KAFKA_TIMEOUT_MILLIS))
          .clusterId()
          .toCompletionStage()
          .toCompletableFuture()
          .thenApply(String::valueOf);
    } catch (KafkaException | SettingException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static HealthResult result(String name, Map<String, String> faults) {
    return HealthResult.builder(name, faults.isEmpty() ? HealthStatus.UP : HealthStatus.DOWN)
        .details(faults)
        .build();
  }
}
