package org.sitemeta.parser.formats.feed;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the best of the values that a feed offers for one field. Of equals, the first wins. */
public final class RankedValue<T> {
  /** Where a value comes from, best first. */
  public enum Rank {
    /** The format's own element for it. */
    OWN,
    /** An extension's element for it. */
    EXTENSION,
    /** Something that only stands in for it. */
    SUBSTITUTE
  }

  private @Nullable T value;
  private @Nullable Rank rank;

  /** Asks for the value only if it would win. Null is no offer. */
  public void offer(Rank from, Supplier<@Nullable T> candidate) {
    if (rank == null || from.compareTo(rank) < 0) {
      T offered = candidate.get();
      if (offered != null) {
        value = offered;
        rank = from;
      }
    }
  }

  public @Nullable T value() {
    return value;
  }
}
