package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.sitemeta.index.domain.AdjunctStore;
import org.sitemeta.index.domain.CrossDomainLinkChange;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.HarvestPolicy;
import org.sitemeta.index.domain.ScheduleQueueKind;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.store.profiles.ProfileUpdater;

/**
 * One transaction's view of the store. The caller locks domains and lets the rules change them. At
 * the end domains, adjuncts, profiles, outbox and counts are written together, or none of them.
 */
public final class StoreTransaction {
  private static final int MAX_BYTES_READ_ON_DEMAND = 16 << 20;

  private final Connection connection;
  private final long now;
  private final OutboxWriter outbox;
  private final VersionedAdjunctWriter writes;
  private final SqlAdjunctStore adjunctStore;
  private final CounterTable counters = new CounterTable();
  private final LockedDomains domains;
  private final ProfileUpdater profiles;
  private boolean freesWork;

  StoreTransaction(Connection connection, RemovalBrake brake, HarvestPolicy policy, long now) {
    this.connection = connection;
    this.now = now;
    outbox = new OutboxWriter(connection, now);
    writes = new VersionedAdjunctWriter(connection, outbox, now);
    domains = new LockedDomains(connection, counters);
    adjunctStore = new SqlAdjunctStore(connection, writes, brake, domains::get, now);
    profiles =
        new ProfileUpdater(
            connection,
            now,
            policy.pagesUntilComplete(),
            (state, more) -> counters.add(ProfileCounts.counterOf(state), more));
  }

  public Connection connection() {
    return connection;
  }

  public long now() {
    return now;
  }

  public AdjunctStore adjunctStore() {
    return adjunctStore;
  }

  /** Locks domains. One that is not stored begins empty, and is stored only if it changes. */
  public void lock(Collection<String> names) throws SQLException {
    domains.lock(names);
  }

  /** Locks the domains that have been due longest in a queue, and returns their names. */
  public List<String> lockDue(ScheduleQueueKind queue, int limit) throws SQLException {
    return domains.lockDue(queue, now, limit);
  }

  /** Returns a domain that has been locked. A large one is read only now. */
  public Domain domain(String name) {
    return domains.get(name);
  }

  /** Tells whether a locked domain and all its sources can be had without a read. */
  public boolean hasSourcesInMemory(String name) {
    return domains.hasSourcesInMemory(name);
  }

  /** Reads the targets of the small ones among these locked domains, in one statement. */
  public void readTargets(Collection<String> names) throws SQLException {
    domains.readTargets(names);
  }

  /** Tells whether it holds so many bytes that further work should go into another transaction. */
  public boolean isFull() {
    return domains.bytesReadOnDemand() >= MAX_BYTES_READ_ON_DEMAND;
  }

  public SqlAdjunctStore sqlAdjunctStore() {
    return adjunctStore;
  }

  public ProfileUpdater profiles() {
    return profiles;
  }

  VersionedAdjunctWriter writes() {
    return writes;
  }

  boolean hasPublications() {
    return outbox.isUsed() || profiles.hasPublications();
  }

  /** Tells whether a visit may be issued now that could not be before. */
  boolean freesWork() {
    return freesWork;
  }

  void save(SubmissionRules submissionRules) throws SQLException {
    passOnLinkChanges(submissionRules);
    adjunctStore.flush();
    profiles.apply(domains.opened(), domains::readTargets);
    freesWork = domains.write(outbox);
    outbox.flush();
    counters.write(connection);
  }

  private void passOnLinkChanges(SubmissionRules submissionRules) throws SQLException {
    while (true) {
      List<CrossDomainLinkChange> changes = new ArrayList<>();
      domains.opened().forEach(domain -> changes.addAll(domain.takeLinkChanges()));
      if (changes.isEmpty()) {
        return;
      }
      lock(changes.stream().map(CrossDomainLinkChange::owner).toList());
      changes.forEach(
          change -> submissionRules.applyLink(domain(change.owner()), change, adjunctStore, now));
    }
  }
}
