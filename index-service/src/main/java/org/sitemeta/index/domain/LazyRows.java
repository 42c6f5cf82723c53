package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A domain's targets or sources, as one transaction sees them. Rows are read when they are first
 * needed, so the work depends on what is touched and not on the domain's size.
 */
public final class LazyRows<T extends TargetOrSourceRow> {
  /** As many usual rows as fit the bytes of one statement. */
  private static final int KEYS_AT_ONCE = 2_000;

  private final @Nullable RowLoader<T> loader;
  private final int storedCount;
  private final Consumer<T> onLoad;
  private final Map<String, T> inMemory = new LinkedHashMap<>();
  private final Set<String> absent = new HashSet<>();
  private final Set<Long> positionsRead = new HashSet<>();
  private final List<T> removed = new ArrayList<>();

  /** The loader may be null if nothing is stored. */
  LazyRows(@Nullable RowLoader<T> loader, int storedCount, Consumer<T> onLoad) {
    this.loader = loader;
    this.storedCount = storedCount;
    this.onLoad = onLoad;
  }

  public @Nullable T get(String key) {
    if (isUnknown(key)) {
      prefetch(List.of(key));
    }
    return inMemory.get(key);
  }

  /** Reads in one statement the rows that would otherwise take one each. */
  public void prefetch(Collection<String> keys) {
    if (loader == null || isComplete()) {
      return;
    }
    List<String> unknown = keys.stream().filter(this::isUnknown).distinct().toList();
    if (!unknown.isEmpty()) {
      RowLoader.Found<T> found = loader.withKeys(unknown);
      accept(found.rows());
      unknown.stream()
          .filter(key -> !inMemory.containsKey(key) && !found.skipped().contains(key))
          .forEach(absent::add);
    }
  }

  /** As {@link #prefetch}, in as many statements as it takes, for rows that are all needed. */
  void prefetchAll(List<String> keys) {
    for (int from = 0; from < keys.size(); from += KEYS_AT_ONCE) {
      prefetch(keys.subList(from, Math.min(keys.size(), from + KEYS_AT_ONCE)));
    }
  }

  /** Returns up to {@code limit} of the next rows by position; none only at the end. */
  public List<T> after(long position, int limit) {
    long end = position;
    while (true) {
      List<T> read = loader == null || isComplete() ? List.of() : loader.after(end, limit);
      accept(read);
      end = read.isEmpty() ? Long.MAX_VALUE : read.get(read.size() - 1).position();
      long last = end;
      List<T> page =
          inMemory.values().stream()
              .filter(row -> row.position() > position && row.position() <= last)
              .sorted(Comparator.comparingLong(TargetOrSourceRow::position))
              .limit(limit)
              .toList();
      if (!page.isEmpty() || read.isEmpty()) {
        return page;
      }
    }
  }

  /** Returns every row, by position. It reads them all, so it is for domains known to be small. */
  public List<T> all() {
    List<T> all = new ArrayList<>();
    for (List<T> page = after(-1, Integer.MAX_VALUE); !page.isEmpty(); ) {
      all.addAll(page);
      page = after(all.get(all.size() - 1).position(), Integer.MAX_VALUE);
    }
    return all;
  }

  /** Takes rows that were read from the store. A row that was read before stays as it is now. */
  public void accept(List<T> rows) {
    for (T row : rows) {
      if (positionsRead.add(row.position())) {
        inMemory.put(row.key(), row);
        onLoad.accept(row);
      }
    }
  }

  /** Tells whether every stored row has been read. */
  public boolean isComplete() {
    return positionsRead.size() >= storedCount;
  }

  /** Returns the rows that were read or added, and not removed. */
  public Collection<T> inMemory() {
    return Collections.unmodifiableCollection(inMemory.values());
  }

  public List<T> removed() {
    return Collections.unmodifiableList(removed);
  }

  Set<Long> positionsRead() {
    return Collections.unmodifiableSet(positionsRead);
  }

  void add(T row) {
    inMemory.put(row.key(), row);
    onLoad.accept(row);
  }

  void remove(T row) {
    inMemory.remove(row.key());
    absent.add(row.key());
    removed.add(row);
  }

  /** Tells whether it would take a read to find a key's row, or that it has none. */
  public boolean isUnknown(String key) {
    return !isComplete() && !inMemory.containsKey(key) && !absent.contains(key);
  }
}
