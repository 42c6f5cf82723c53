package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.sitemeta.index.domain.AdjunctStore;
import org.sitemeta.index.domain.CrossDomainLinkChange;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.ScheduleQueue;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.store.DomainTable.Row;

/**
 * One transaction's view of the store. The caller locks domains and lets the rules change them. At
 * the end domains, adjuncts, outbox and counts are written together, or none of them.
 */
public final class StoreTransaction {
  private static final String NOTHING_KNOWN = DomainJson.write(Domain.named(""));

  private final Connection connection;
  private final long now;
  private final OutboxWriter outbox;
  private final VersionedAdjunctWriter writes;
  private final SqlAdjunctStore adjunctStore;
  private final StoreCounters counters = new StoreCounters();
  private final Map<String, Domain> domains = new TreeMap<>();
  private final Map<String, String> storedStates = new HashMap<>();
  private boolean freesWork;

  StoreTransaction(Connection connection, RemovalBrake brake, long now) {
    this.connection = connection;
    this.now = now;
    outbox = new OutboxWriter(connection, now);
    writes = new VersionedAdjunctWriter(connection, outbox, now);
    adjunctStore =
        new SqlAdjunctStore(connection, writes, brake, name -> locked(domains, name), now);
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
    List<String> missing =
        names.stream().distinct().filter(name -> !domains.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      DomainTable.lock(connection, missing).forEach(this::open);
      missing.forEach(name -> domains.computeIfAbsent(name, Domain::named));
    }
  }

  /** Locks and returns the domains that have been due longest in a line. */
  public List<Domain> lockDue(ScheduleQueue line, int most) throws SQLException {
    List<Domain> due = new ArrayList<>();
    for (Row row : DomainTable.lockDue(connection, line, now, most)) {
      if (!domains.containsKey(row.domain().name())) {
        open(row);
        due.add(row.domain());
      }
    }
    return due;
  }

  /** Returns a domain that has been locked. */
  public Domain domain(String name) {
    return locked(domains, name);
  }

  public SqlAdjunctStore sqlAdjunctStore() {
    return adjunctStore;
  }

  VersionedAdjunctWriter writes() {
    return writes;
  }

  boolean hasPublications() {
    return outbox.isUsed();
  }

  /** Tells whether a visit may be issued now that could not be before. */
  boolean freesWork() {
    return freesWork;
  }

  void save(SubmissionRules submissionRules) throws SQLException {
    passOnReferences(submissionRules);
    adjunctStore.flush();
    List<Row> added = new ArrayList<>();
    List<Row> changed = new ArrayList<>();
    for (Domain domain : domains.values()) {
      String state = DomainJson.write(domain);
      String stored = storedStates.get(domain.name());
      if (!state.equals(stored == null ? NOTHING_KNOWN : stored)) {
        (stored == null ? added : changed).add(new Row(domain, state));
        freesWork |= domain.laneOut() == null;
      }
      if (domain.isStatusDue()) {
        outbox.status(domain.name(), state.length());
      }
      counters.add(domain, 1);
    }
    DomainTable.insert(connection, added);
    DomainTable.update(connection, changed);
    outbox.flush();
    counters.write(connection);
  }

  private void passOnReferences(SubmissionRules submissionRules) throws SQLException {
    while (true) {
      List<CrossDomainLinkChange> changes = new ArrayList<>();
      domains.values().forEach(domain -> changes.addAll(domain.takeReferenceChanges()));
      if (changes.isEmpty()) {
        return;
      }
      lock(changes.stream().map(CrossDomainLinkChange::owner).toList());
      changes.forEach(
          change -> submissionRules.refer(domain(change.owner()), change, adjunctStore, now));
    }
  }

  private void open(Row row) {
    domains.put(row.domain().name(), row.domain());
    storedStates.put(row.domain().name(), row.state());
    counters.add(row.domain(), -1);
  }

  private static Domain locked(Map<String, Domain> domains, String name) {
    return Objects.requireNonNull(domains.get(name), "the domain is not locked");
  }
}
