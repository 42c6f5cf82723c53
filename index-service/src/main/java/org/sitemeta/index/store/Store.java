package org.sitemeta.index.store;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Clock;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.HarvestPolicy;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.SqlErrors;

/** The one way to change domains and adjuncts. */
@Singleton
public final class Store {
  private static final int ATTEMPTS = 3;

  private final Database database;
  private final RemovalBrake brake;
  private final Clock clock;
  private final HarvestPolicy policy;
  private final SubmissionRules submissionRules;
  private final WakeUpSignal schedulerSignal = new WakeUpSignal();
  private final WakeUpSignal publisherSignal = new WakeUpSignal();
  private final ResultLag resultLag = new ResultLag();
  private final PublishBatchingPolicy publishBatching = new PublishBatchingPolicy();

  /** What is done in one transaction. */
  @FunctionalInterface
  public interface Change<T> {
    T make(StoreTransaction transaction) throws SQLException;
  }

  private record Made<T>(T result, StoreTransaction transaction) {}

  Store(Database database, RemovalBrake brake, Clock clock, Settings settings) {
    this.database = database;
    this.brake = brake;
    this.clock = clock;
    policy = HarvestPolicy.from(settings);
    submissionRules = new SubmissionRules(policy);
  }

  /** Makes a change, which is durable on return, and wakes the workers that it concerns. */
  public <T> T change(Change<T> change) {
    for (int attempt = 1; ; attempt++) {
      try {
        return attempt(change);
      } catch (TransientFailureException e) {
        if (attempt == ATTEMPTS || !SqlErrors.isRace(e)) {
          throw e;
        }
      }
    }
  }

  private <T> T attempt(Change<T> change) {
    Made<T> made =
        database.transaction(
            connection -> {
              StoreTransaction transaction =
                  new StoreTransaction(connection, brake, policy, clock.millis());
              T result = change.make(transaction);
              transaction.save(submissionRules);
              return new Made<>(result, transaction);
            });
    if (made.transaction().freesWork()) {
      schedulerSignal.wake();
    }
    if (made.transaction().hasPublications()) {
      publisherSignal.wake();
    }
    return made.result();
  }

  public HarvestPolicy policy() {
    return policy;
  }

  public PublishBatchingPolicy publishBatching() {
    return publishBatching;
  }

  public ResultLag resultLag() {
    return resultLag;
  }

  public WakeUpSignal schedulerSignal() {
    return schedulerSignal;
  }

  public WakeUpSignal publisherSignal() {
    return publisherSignal;
  }
}
