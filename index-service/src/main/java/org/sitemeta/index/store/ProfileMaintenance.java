package org.sitemeta.index.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.profiles.ChangeLog;
import org.sitemeta.index.store.profiles.ProfileTable;

/**
 * Deletes the history of profiles that has expired, and reads their gauges. Any number of replicas
 * may do so at once.
 */
@Singleton
final class ProfileMaintenance implements Worker {
  private static final Duration PAUSE = Duration.ofSeconds(5);
  private static final int DELETE_AT_ONCE = 5_000;

  private final Database database;
  private final Clock clock;
  private final Duration retention;
  private volatile ProfileCounts counts = ProfileCounts.NONE;

  ProfileMaintenance(Database database, Clock clock, Settings settings, MeterRegistry meters) {
    this.database = database;
    this.clock = clock;
    retention = settings.get(IndexConfig.HISTORY_RETENTION);
    for (String state : ProfileTable.STATES) {
      Gauge.builder("sitemeta.profiles", () -> counts.byState().getOrDefault(state, 0L))
          .tag("state", state)
          .register(meters);
    }
    Gauge.builder("sitemeta.profiles.unpublished", () -> counts.unpublished()).register(meters);
    Gauge.builder("sitemeta.profiles.backfilling", () -> counts.backfilling() ? 1 : 0)
        .register(meters);
  }

  @Override
  public String name() {
    return "profile-maintenance";
  }

  @Override
  public void run(WorkerControl control) {
    while (control.heartbeat()) {
      Instant expired = clock.instant().minus(retention);
      int deleted = database.transaction(c -> ChangeLog.deleteBefore(c, expired, DELETE_AT_ONCE));
      counts = database.transaction(c -> ProfileCounts.read(c, CounterTable.read(c)));
      control.recovered();
      if (deleted < DELETE_AT_ONCE) {
        control.sleep(PAUSE);
      }
    }
  }
}
