package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.DueSources;
import org.sitemeta.index.domain.LazyRows;
import org.sitemeta.index.domain.LegacyDomainJson;
import org.sitemeta.index.domain.ScheduleQueueKind;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SubmittedTarget;
import org.sitemeta.index.store.DomainTable.Locked;
import org.sitemeta.index.store.TargetOrSourceTable.Difference;
import org.sitemeta.index.store.database.SqlErrors;

/**
 * The domains that one transaction has locked, with their targets and sources. Small ones are read
 * whole, many in one statement. Of a large one only the rows that are asked for are read.
 */
final class LockedDomains {
  private static final String NOTHING_KNOWN = DomainJson.write(Domain.named(""));
  private static final int MAX_SMALL_BYTES = 64 << 10;
  private static final int MAX_BYTES_READ_WHOLE = 8 << 20;

  /** More than a status reads of any but a contrived domain. */
  private static final int MAX_STATUS_BYTES = 1 << 20;

  private final Connection connection;
  private final CounterTable counters;
  private final TargetTable targets;
  private final SourceTable sources;
  private final Map<String, Locked> stored = new HashMap<>();
  private final Map<String, Domain> open = new TreeMap<>();
  private final Map<String, String> storedSummaries = new HashMap<>();
  private final Set<String> small = new HashSet<>();
  private long bytesReadWhole;
  private long bytesReadOnDemand;

  /** The counters are told of each domain as it was read, and as it is written. */
  LockedDomains(Connection connection, CounterTable counters) {
    this.connection = connection;
    this.counters = counters;
    targets = new TargetTable(connection);
    sources = new SourceTable(connection);
  }

  void lock(Collection<String> names) throws SQLException {
    List<String> missing = names.stream().distinct().filter(name -> !isLocked(name)).toList();
    if (!missing.isEmpty()) {
      add(DomainTable.lock(connection, missing));
      missing.stream()
          .filter(name -> !stored.containsKey(name))
          .forEach(name -> open.put(name, Domain.named(name)));
    }
  }

  List<String> lockDue(ScheduleQueueKind queue, long now, int limit) throws SQLException {
    List<Locked> due =
        DomainTable.lockDue(connection, queue, now, limit).stream()
            .filter(row -> !isLocked(row.name()))
            .toList();
    add(due);
    return due.stream().map(Locked::name).toList();
  }

  Domain get(String name) {
    Domain domain = open.get(name);
    if (domain != null) {
      return domain;
    }
    Locked row = Objects.requireNonNull(stored.get(name), "the domain is not locked");
    try {
      String json = row.json() == null ? DomainTable.readJson(connection, name) : row.json();
      bytesReadOnDemand += json.length();
      return open(row, json);
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  /** Returns the domains that have been read or made, by name. */
  List<Domain> opened() {
    return List.copyOf(open.values());
  }

  boolean hasSourcesInMemory(String name) {
    Domain domain = open.get(name);
    return domain != null && domain.sources().isComplete();
  }

  void readTargets(Collection<String> names) throws SQLException {
    Map<String, LazyRows<SubmittedTarget>> unread = new HashMap<>();
    for (String name : names) {
      if (small.contains(name) && !get(name).targets().isComplete()) {
        unread.put(name, get(name).targets());
      }
    }
    targets.readAll(unread);
  }

  long bytesReadOnDemand() {
    return bytesReadOnDemand + targets.bytesReadOnDemand() + sources.bytesReadOnDemand();
  }

  /**
   * Writes what has changed, and puts the statuses that are due in the outbox.
   *
   * @return whether a visit may be issued now that could not be before
   */
  boolean write(OutboxWriter outbox) throws SQLException {
    List<DomainTable.Row> added = new ArrayList<>();
    List<DomainTable.Row> changed = new ArrayList<>();
    boolean freesWork = false;
    for (Domain domain : open.values()) {
      String name = domain.name();
      Locked before = stored.get(name);
      Difference ofTargets = targets.compare(name, domain.targets());
      Difference ofSources = sources.compare(name, domain.sources());
      long childBytes =
          (before == null ? 0 : before.childBytes()) + ofTargets.growth() + ofSources.growth();
      String summary = DomainJson.write(domain);
      if (ofTargets.any()
          || ofSources.any()
          || !summary.equals(before == null ? NOTHING_KNOWN : storedSummaries.get(name))) {
        (before == null ? added : changed)
            .add(new DomainTable.Row(domain, summary, childBytes, DueSources.nextVisit(domain)));
        freesWork |= domain.openVisitPriority() == null;
      }
      if (domain.isStatusDue()) {
        outbox.status(name, summary.length() + (int) Math.min(childBytes, MAX_STATUS_BYTES));
      }
      counters.add(domain, 1);
    }
    DomainTable.insert(connection, added);
    DomainTable.update(connection, changed);
    targets.flush();
    sources.flush();
    return freesWork;
  }

  private void add(List<Locked> rows) throws SQLException {
    Map<String, LazyRows<Source>> unread = new HashMap<>();
    for (Locked row : rows) {
      stored.put(row.name(), row);
      if (row.json() != null
          && !row.legacy()
          && row.childBytes() <= MAX_SMALL_BYTES
          && bytesReadWhole < MAX_BYTES_READ_WHOLE) {
        bytesReadWhole += row.childBytes();
        small.add(row.name());
        LazyRows<Source> own = open(row, row.json()).sources();
        if (!own.isComplete()) {
          unread.put(row.name(), own);
        }
      }
    }
    sources.readAll(unread);
  }

  private Domain open(Locked row, String json) {
    String name = row.name();
    Domain domain;
    if (row.legacy()) {
      domain = LegacyDomainJson.read(name, json);
    } else {
      domain = DomainJson.readDomain(name, json, targets.loaderOf(name), sources.loaderOf(name));
      storedSummaries.put(name, json);
    }
    open.put(name, domain);
    counters.add(domain, -1);
    return domain;
  }

  private boolean isLocked(String name) {
    return stored.containsKey(name) || open.containsKey(name);
  }
}
