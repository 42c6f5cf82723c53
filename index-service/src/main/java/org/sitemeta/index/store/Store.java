package org.sitemeta.index.store;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Clock;
import org.sitemeta.common.messaging.PassingFaultException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.Intake;
import org.sitemeta.index.domain.Policy;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Faults;

/** The one way to change domains and adjuncts. */
@Singleton
public final class Store {
  private static final int ATTEMPTS = 3;

  private final Database database;
  private final Brake brake;
  private final Clock clock;
  private final Policy policy;
  private final Intake intake;
  private final Bell scheduleBell = new Bell();
  private final Bell outboxBell = new Bell();
  private final Lateness lateness = new Lateness();
  private final Gathering gathering = new Gathering();

  /** What is done in one transaction. */
  @FunctionalInterface
  public interface Change<T> {
    T make(Ledger ledger) throws SQLException;
  }

  private record Made<T>(T result, Ledger ledger) {}

  Store(Database database, Brake brake, Clock clock, Settings settings) {
    this.database = database;
    this.brake = brake;
    this.clock = clock;
    policy = Policy.from(settings);
    intake = new Intake(policy);
  }

  /** Makes a change, which is durable on return, and wakes the workers that it concerns. */
  public <T> T change(Change<T> change) {
    for (int attempt = 1; ; attempt++) {
      try {
        return attempt(change);
      } catch (PassingFaultException e) {
        if (attempt == ATTEMPTS || !Faults.isRace(e)) {
          throw e;
        }
      }
    }
  }

  private <T> T attempt(Change<T> change) {
    Made<T> made =
        database.transaction(
            connection -> {
              Ledger ledger = new Ledger(connection, brake, clock.millis());
              T result = change.make(ledger);
              ledger.save(intake);
              return new Made<>(result, ledger);
            });
    if (made.ledger().freesWork()) {
      scheduleBell.ring();
    }
    if (made.ledger().hasPublications()) {
      outboxBell.ring();
    }
    return made.result();
  }

  public Policy policy() {
    return policy;
  }

  public Gathering gathering() {
    return gathering;
  }

  public Lateness lateness() {
    return lateness;
  }

  public Bell scheduleBell() {
    return scheduleBell;
  }

  public Bell outboxBell() {
    return outboxBell;
  }
}
