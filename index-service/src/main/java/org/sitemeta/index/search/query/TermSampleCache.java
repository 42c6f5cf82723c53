package org.sitemeta.index.search.query;

import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Shares one {@link TermSample} among requests. Two that renew it at once do no harm. */
final class TermSampleCache {
  private static final Duration LIFETIME = Duration.ofSeconds(30);

  private record Taken(TermSample sample, long nanos) {}

  /** Takes a new sample. */
  interface Reader {
    TermSample read() throws SQLException;
  }

  private volatile @Nullable Taken last;

  TermSample get(Reader reader) throws SQLException {
    Taken taken = last;
    if (taken == null || System.nanoTime() - taken.nanos > LIFETIME.toNanos()) {
      taken = new Taken(reader.read(), System.nanoTime());
      last = taken;
    }
    return taken.sample;
  }
}
