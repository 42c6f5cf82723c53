package org.sitemeta.common.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.Settings;

class LivenessTest {
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private WorkerSupervisor workers;

  private record Loop(String name, Consumer<WorkerControl> turn) implements Worker {
    @Override
    public void run(WorkerControl control) {
      turn.accept(control);
    }
  }

  @AfterEach
  void stop() {
    workers.drain();
  }

  @Test
  void aLoopThatWaitsForAServerIsAliveButNotReadyAndShowsNoPassword() {
    start(
        "10m",
        control -> {
          throw new TransientFailureException("no answer from db?password=hunter2", null);
        });

    await().until(workers::waitReasons, Map.of("loop", "no answer from db?password=***")::equals);
    assertThat(workers.deadOrStuck()).isEmpty();
    assertThat(meters.get("sitemeta.workers.waiting").gauge().value()).isOne();
  }

  @Test
  void aLoopThatDoesNotTurnIsStuck() {
    start("50ms", control -> control.sleep(Duration.ofHours(1)));

    await().until(workers::deadOrStuck, Map.of("loop", "stuck")::equals);
  }

  @Test
  void aLoopThatEndsWithAnErrorIsDeadAndEndsTheService() {
    start(
        "10m",
        control -> {
          throw new StackOverflowError();
        });

    await().until(workers::deadOrStuck, Map.of("loop", "dead")::equals);
    assertThat(workers.fatal().join()).isInstanceOf(StackOverflowError.class);
  }

  @Test
  void drainingWaitsForTheWorkInHand() {
    AtomicBoolean finished = new AtomicBoolean();
    start(
        "10m",
        control -> {
          control.recovered();
          control.sleep(Duration.ofHours(1));
          new WorkerControl("work").sleep(Duration.ofMillis(700));
          finished.set(!Thread.currentThread().isInterrupted());
        });
    await().until(workers::waitReasons, Map::isEmpty);

    workers.drain();

    assertThat(finished).isTrue();
  }

  private void start(String stuckAfter, Consumer<WorkerControl> turn) {
    workers = new WorkerSupervisor(Settings.of(Map.of("sitemeta.stuck-after", stuckAfter)), meters);
    workers.start(List.of(new Loop("loop", turn)));
  }
}
