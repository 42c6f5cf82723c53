package org.sitemeta.system.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.testing.ServiceJar;

/** What can go wrong with a running pipeline of two replicas a service. */
record Faults(
    Pipeline pipeline,
    EmbeddedKafka kafka,
    EmbeddedPostgres postgres,
    Groups groups,
    Random random,
    Duration outage) {

  /** One fault, which is over when it returns, but for replicas that are still starting. */
  interface Strike {
    void run() throws Exception;
  }

  record Fault(String name, Strike strike) {}

  /**
   * Returns every fault once, in an order that the seed decides. The replay is last, so it has most
   * to repeat.
   */
  List<Fault> round() {
    List<Fault> faults = new ArrayList<>();
    for (ServiceJar service : ServiceJar.values()) {
      int replica = random.nextInt(2);
      faults.add(new Fault("kill -9 of " + service + " " + replica, () -> kill(service, replica)));
    }
    int sleeper = random.nextInt(2);
    faults.add(
        new Fault(
            "replica " + sleeper + " of each service sleeps through a rebalance",
            () -> pause(sleeper)));
    faults.add(new Fault("the broker restarts", this::restartBroker));
    faults.add(
        new Fault(
            "PostgreSQL crashes and is down for " + outage.toSeconds() + " s",
            this::crashPostgres));
    Collections.shuffle(faults, random);
    faults.add(new Fault("all are killed, and the internal topics replayed", this::replay));
    return faults;
  }

  private void kill(ServiceJar service, int replica) {
    pipeline.kill(service, replica);
    pipeline.restart(service, replica);
  }

  private void pause(int replica) throws InterruptedException {
    pipeline.patiently("two members a group").ignoreExceptions().until(() -> groups.allHave(2));
    Stream.of(ServiceJar.values()).forEach(service -> pipeline.program(service, replica).pause());
    pipeline.patiently("a rebalance").ignoreExceptions().until(() -> groups.allHave(1));
    // The others now do the work that the sleepers still believe to be theirs.
    Thread.sleep(2_000);
    Stream.of(ServiceJar.values()).forEach(service -> pipeline.program(service, replica).resume());
  }

  private void restartBroker() {
    kafka.stop();
    kafka.start();
  }

  private void crashPostgres() throws IOException, InterruptedException {
    postgres.crash();
    Thread.sleep(outage.toMillis());
    postgres.start();
  }

  private void replay() {
    // On a slow machine the other faults can leave a service no time to commit anything.
    pipeline.patiently("something to replay").ignoreExceptions().until(groups::allHaveCommitted);
    for (ServiceJar service : ServiceJar.values()) {
      pipeline.kill(service, 0);
      pipeline.kill(service, 1);
    }
    for (ServiceJar service : ServiceJar.values()) {
      await("an empty group")
          .atMost(Duration.ofMinutes(2))
          .ignoreExceptions()
          .untilAsserted(() -> groups.rewind(service));
      pipeline.restart(service, 0);
      pipeline.restart(service, 1);
    }
    pipeline.awaitReady();
  }
}
