package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds which of a domain's sources are fetched next, and when, without reading them all. */
public final class DueSources {
  /** How many sources one visit asks for. */
  static final int PER_VISIT = 20;

  /** Refreshes that fall due this close together share a visit. */
  private static final long SHARED_VISIT_MILLIS = 60_000;

  private static final Comparator<Source> ORDER =
      Comparator.comparing(Source::priority)
          .thenComparingLong(Source::dueAt)
          .thenComparingLong(Source::position);

  /** When a domain is due, and in which queue it waits. */
  public record NextVisit(ScheduleQueueKind queue, long dueAt) {}

  private DueSources() {}

  /** Returns null if nothing is planned. While a visit is out, returns its deadline. */
  public static @Nullable NextVisit nextVisit(Domain domain) {
    OpenVisit open = domain.visits().open();
    if (open != null) {
      return new NextVisit(ScheduleQueueKind.OUT, open.deadline());
    }
    boolean pending = domain.isPending();
    List<Long> times = new ArrayList<>();
    for (Source source : domain.sources().inMemory()) {
      if (source.dueAt() != 0 && source.isWanted() == pending) {
        times.add(source.dueAt());
      }
    }
    SourceLoader unread = domain.unreadSources();
    for (VisitPriority priority : VisitPriority.values()) {
      if (unread != null
          && (priority != VisitPriority.REFRESH) == pending
          && domain.sourceCounts().with(priority) > 0) {
        times.addAll(unread.dueTimes(priority, PER_VISIT, domain.sources().positionsRead()));
      }
    }
    if (times.isEmpty()) {
      return null;
    }
    Collections.sort(times);
    int last = 0;
    while (!pending
        && last + 1 < Math.min(times.size(), PER_VISIT)
        && times.get(last + 1) <= times.get(0) + SHARED_VISIT_MILLIS) {
      last++;
    }
    return new NextVisit(domain.queue(), Math.max(times.get(last), domain.visits().earliestNext()));
  }

  /** Reads the sources that the next visit may ask for into memory. */
  static void load(Domain domain, long now) {
    LazyRows<Source> sources = domain.sources();
    int missing = PER_VISIT;
    for (VisitPriority priority : VisitPriority.values()) {
      SourceLoader unread = domain.unreadSources();
      if (unread != null && missing > 0 && domain.sourceCounts().with(priority) > 0) {
        List<Source> due = unread.due(priority, now, missing, sources.positionsRead());
        sources.accept(due);
        missing -= due.size();
      }
    }
  }

  /** Returns the due sources among those in memory, in the order in which they are fetched. */
  static List<Source> inMemory(Domain domain, long now) {
    return domain.sources().inMemory().stream()
        .filter(source -> source.dueAt() != 0 && source.dueAt() <= now)
        .sorted(ORDER)
        .toList();
  }
}
