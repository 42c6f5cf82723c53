package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.index.domain.AdjunctStore;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.RemovalReason;
import org.sitemeta.index.store.StoredAdjunctLookup.Range;
import org.sitemeta.index.store.VersionedAdjunctWriter.Change;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.SqlErrors;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.MalformedMessageException;
import org.sitemeta.schemas.ParsedAdjunct;

/** Works out what differs from the store, and gathers one transaction's changes into few writes. */
public final class SqlAdjunctStore implements AdjunctStore {
  private static final int MAX_BYTES = 4 << 20;
  private static final int MAX_KEYS = 5_000;

  private final Connection connection;
  private final VersionedAdjunctWriter writes;
  private final RemovalBrake brake;
  private final Function<String, Domain> domains;
  private final long now;

  private final Map<Range, Map<String, Long>> readAhead = new HashMap<>();
  private final Set<Range> unwritten = new HashSet<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<AdjunctToRemove> removals = new ArrayList<>();

  /** Keys that the brake may hold and that their source has again. */
  private final List<AdjunctTable.Key> returned = new ArrayList<>();

  private long bytes;

  SqlAdjunctStore(
      Connection connection,
      VersionedAdjunctWriter writes,
      RemovalBrake brake,
      Function<String, Domain> domains,
      long now) {
    this.connection = connection;
    this.writes = writes;
    this.brake = brake;
    this.domains = domains;
    this.now = now;
  }

  /** Reads ranges in one statement that would otherwise take one each. */
  public void readAhead(List<Range> ranges) throws SQLException {
    readAhead.putAll(
        StoredAdjunctLookup.read(
            connection, ranges.stream().filter(range -> !unwritten.contains(range)).toList()));
  }

  @Override
  public Replaced replace(
      Domain domain,
      String range,
      int before,
      Iterable<ParsedAdjunct> adjuncts,
      RemovalReason reason) {
    try {
      Range where = new Range(domain.name(), range);
      Map<String, Long> stored = take(where, before > 0 || domain.held() > 0);
      Set<String> seen = new HashSet<>();
      int added = 0;
      int edited = 0;
      for (ParsedAdjunct each : adjuncts) {
        if (!seen.add(each.getAdjunctId())) {
          continue;
        }
        Long hash = stored.remove(each.getAdjunctId());
        if (hash != null && domain.held() > 0) {
          returned.add(new AdjunctTable.Key(domain.name(), each.getAdjunctId()));
        }
        if (hash == null || hash != each.getContentHash()) {
          changes.add(new Change(decode(domain, each), each.getContentHash()));
          bytes += each.getBody().remaining();
          domain.count(hash == null ? 1 : 0, 0);
          added += hash == null ? 1 : 0;
          edited += hash == null ? 0 : 1;
        }
        flushIfFull();
      }
      queueRemovals(domain, stored.keySet(), reason);
      unwritten.add(where);
      return new Replaced(seen.size(), added, edited, stored.size());
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  @Override
  public void clear(Domain domain, String range, RemovalReason reason) {
    try {
      Range where = new Range(domain.name(), range);
      boolean everything = range.equals(EVERYTHING);
      if (everything) {
        flush();
        readAhead.keySet().removeIf(each -> each.domain().equals(domain.name()));
      }
      queueRemovals(domain, take(where, true).keySet(), reason);
      unwritten.add(where);
      if (everything) {
        flush();
      }
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  @Override
  public void forgetHeld(Domain domain, String range, Predicate<String> sourceKeys) {
    if (domain.held() == 0) {
      return;
    }
    try {
      flush();
      Set<String> ids =
          StoredAdjunctLookup.held(connection, new Range(domain.name(), range), sourceKeys);
      if (!ids.isEmpty()) {
        readAhead.keySet().removeIf(each -> each.domain().equals(domain.name()));
        queueRemovals(domain, ids, RemovalReason.FORGOTTEN);
        flush();
        domain.republishStatus();
      }
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  @Override
  public void prefetch(Domain domain, List<String> ranges) {
    try {
      readAhead(ranges.stream().map(range -> new Range(domain.name(), range)).toList());
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  @Override
  public boolean hasKind(Domain domain, String range, String kind) {
    return anyMatch(domain, range, stored -> stored.getKind().equals(kind));
  }

  @Override
  public boolean hasOtherThan(Domain domain, String range, Set<String> ids) {
    return anyMatch(domain, range, stored -> !ids.contains(stored.getAdjunctId()));
  }

  private boolean anyMatch(Domain domain, String range, Predicate<Adjunct> test) {
    Range where = new Range(domain.name(), range);
    try {
      if (unwritten.contains(where)) {
        flush();
      }
      return StoredAdjunctLookup.anyMatch(connection, where, test);
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  void flush() throws SQLException {
    writes.put(changes);
    dropHolds(returned);
    Map<String, Long> braked = new LinkedHashMap<>();
    for (AdjunctToRemove each : removals) {
      if (each.reason().isBraked()) {
        braked.merge(each.key().domain(), 1L, Long::sum);
      }
    }
    Set<String> allowed = braked.isEmpty() ? Set.of() : brake.allow(connection, braked, now);
    Set<AdjunctTable.Key> stillHeld = heldAsGone();
    List<AdjunctToRemove> going = new ArrayList<>();
    List<AdjunctToRemove> held = new ArrayList<>();
    for (AdjunctToRemove each : removals) {
      if (each.reason().isBraked() && !allowed.contains(each.key().domain())) {
        held.add(each);
      } else if (!stillHeld.contains(each.key())) {
        going.add(each);
      }
    }
    remove(going);
    if (!held.isEmpty()) {
      RemovalBrake.hold(connection, held, now).forEach(domain -> domains.apply(domain).count(0, 1));
    }
    changes.clear();
    returned.clear();
    removals.clear();
    unwritten.clear();
    bytes = 0;
  }

  /** Removes adjuncts now, whatever the brake says. */
  public void remove(List<AdjunctToRemove> removals) throws SQLException {
    List<AdjunctTable.Key> removed = writes.remove(removals);
    removed.forEach(key -> domains.apply(key.domain()).count(-1, 0));
    dropHolds(
        removals.stream()
            .map(AdjunctToRemove::key)
            .filter(key -> domains.apply(key.domain()).held() > 0)
            .toList());
  }

  /** What was held because its document lost it does not roll off at that document's next fetch. */
  private Set<AdjunctTable.Key> heldAsGone() throws SQLException {
    List<AdjunctTable.Key> keys =
        removals.stream()
            .filter(each -> each.reason() == RemovalReason.GONE)
            .map(AdjunctToRemove::key)
            .filter(key -> domains.apply(key.domain()).held() > 0)
            .toList();
    return keys.isEmpty() ? Set.of() : RemovalBrake.heldFor(connection, RemovalReason.GONE, keys);
  }

  private void dropHolds(List<AdjunctTable.Key> keys) throws SQLException {
    if (!keys.isEmpty()) {
      RemovalBrake.dropHolds(connection, keys)
          .forEach(domain -> domains.apply(domain).count(0, -1));
    }
  }

  private Map<String, Long> take(Range range, boolean mayHaveRows) throws SQLException {
    boolean stale = unwritten.contains(range);
    if (stale) {
      flush();
    }
    Map<String, Long> stored = readAhead.remove(range);
    if (stored == null && (mayHaveRows || stale)) {
      stored = StoredAdjunctLookup.read(connection, List.of(range)).get(range);
    }
    return stored == null ? new HashMap<>() : stored;
  }

  private void queueRemovals(Domain domain, Set<String> ids, RemovalReason reason)
      throws SQLException {
    for (String id : ids) {
      removals.add(new AdjunctToRemove(new AdjunctTable.Key(domain.name(), id), reason));
      flushIfFull();
    }
  }

  private void flushIfFull() throws SQLException {
    if (bytes >= MAX_BYTES || changes.size() + removals.size() + returned.size() >= MAX_KEYS) {
      flush();
    }
  }

  private static Adjunct decode(Domain domain, ParsedAdjunct parsed) {
    Adjunct adjunct;
    try {
      adjunct = BodyCodec.ADJUNCTS.decode(BodyCompression.bytes(parsed.getBody()));
    } catch (MalformedMessageException e) {
      throw new InvalidMessageException("an adjunct is unreadable: " + e.getMessage(), e);
    }
    if (!adjunct.getDomain().equals(domain.name())
        || !adjunct.getAdjunctId().equals(parsed.getAdjunctId())) {
      throw new InvalidMessageException(
          "an adjunct has another key than the result gives it", null);
    }
    return adjunct;
  }
}
