package org.sitemeta.fetcher.eventloop;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps values for a time, and drops the least recently used when they weigh too much. Any thread
 * may call.
 */
public final class ExpiringCache<K, V> {
  private record Entry<V>(V value, long weight, long expiresAt) {}

  private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final LongSupplier nanoTime;
  private long weight;

  public ExpiringCache(long capacity) {
    this(capacity, System::nanoTime);
  }

  ExpiringCache(long capacity, LongSupplier nanoTime) {
    this.capacity = capacity;
    this.nanoTime = nanoTime;
  }

  public synchronized @Nullable V get(K key) {
    Entry<V> entry = entries.get(key);
    return entry == null || entry.expiresAt() - nanoTime.getAsLong() <= 0 ? null : entry.value();
  }

  public void put(K key, V value, Duration ttl) {
    put(key, value, 1, ttl);
  }

  public synchronized void put(K key, V value, long entryWeight, Duration ttl) {
    remove(key);
    long now = nanoTime.getAsLong();
    entries.put(key, new Entry<>(value, entryWeight, now + ttl.toNanos()));
    weight += entryWeight;
    for (Iterator<Entry<V>> eldest = entries.values().iterator(); eldest.hasNext(); ) {
      Entry<V> entry = eldest.next();
      if (weight <= capacity && entry.expiresAt() - now > 0) {
        break;
      }
      weight -= entry.weight();
      eldest.remove();
    }
  }

  public synchronized void remove(K key) {
    Entry<V> entry = entries.remove(key);
    if (entry != null) {
      weight -= entry.weight();
    }
  }
}
