package org.sitemeta.index.api.profiles;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.FieldChange;

/** A page of a profile's versions, the newest first. Only a null {@code next} marks the last. */
public record HistoryPage(List<HistoryEntry> items, @Nullable String next) {
  /** One version, and how it differs from the one before. */
  public record HistoryEntry(long version, Instant changedAt, List<FieldChange> changes) {}
}
