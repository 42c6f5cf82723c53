package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Shares one sample of a table among requests. Two that renew it at once do no harm. */
public final class SampleCache<T> {
  private static final Duration LIFETIME = Duration.ofSeconds(30);

  private record Taken<T>(T sample, long nanos) {}

  /** Takes a new sample, or returns the former one if that still serves. */
  public interface Reader<T> {
    T read(@Nullable T former) throws SQLException;
  }

  private volatile @Nullable Taken<T> last;

  public T get(Reader<T> reader) throws SQLException {
    Taken<T> taken = last;
    if (taken == null || System.nanoTime() - taken.nanos > LIFETIME.toNanos()) {
      taken = new Taken<>(reader.read(taken == null ? null : taken.sample), System.nanoTime());
      last = taken;
    }
    return taken.sample;
  }
}
