package org.sitemeta.index.submissions;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.SitemapHostRule;
import org.sitemeta.index.domain.SubmittedTarget;
import org.sitemeta.index.store.BlockTable;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.store.TargetStateQuery;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.schemas.Action;

/**
 * Finds the submissions that will have no effect, for the receipt. Submitting needs only Kafka, so
 * it finds none while PostgreSQL is away.
 */
@Singleton
final class TargetLookup {
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(15);

  private final Database database;
  private final Store store;
  private volatile long pausedUntil = System.nanoTime();

  TargetLookup(Database database, Store store) {
    this.database = database;
    this.store = store;
  }

  /** Returns the targets to harvest that are blocked. */
  List<Target> blocked(List<Accepted> entries) {
    List<Target> targets = with(Action.HARVEST, entries).stream().map(Accepted::target).toList();
    return targets.isEmpty()
        ? targets
        : unlessAway(() -> database.transaction(each -> BlockTable.covered(each, targets)));
  }

  /** Returns the targets to forget of which nothing is stored. */
  List<Target> unknown(List<Accepted> entries) {
    List<Accepted> forgets = with(Action.FORGET, entries);
    return forgets.isEmpty()
        ? List.of()
        : unlessAway(() -> store.change(transaction -> unknown(transaction, forgets)));
  }

  private static List<Target> unknown(StoreTransaction transaction, List<Accepted> forgets)
      throws SQLException {
    transaction.lock(forgets.stream().map(each -> each.target().domain()).distinct().toList());
    List<Target> unknown = new ArrayList<>();
    for (Accepted forget : forgets) {
      if (!isKnown(transaction, forget)) {
        unknown.add(forget.target());
      }
    }
    return unknown;
  }

  private static boolean isKnown(StoreTransaction transaction, Accepted forget)
      throws SQLException {
    Target target = forget.target();
    Domain domain = transaction.domain(target.domain());
    // The block of a site also removes documents that other targets brought.
    if (target.isWholeDomain() || (target.isSite() && forget.submission().getBlock())) {
      return domain.isLive();
    }
    SubmittedTarget submitted = domain.target(target.key());
    if (submitted != null && submitted.isLive()) {
      return true;
    }
    if (!target.isSite()) {
      return domain.source(target.key()) != null;
    }
    return SitemapHostRule.sitemapsOf(domain, target.key()).findAny().isPresent()
        || (domain.hasImports()
            && TargetStateQuery.hasImportedPages(transaction.connection(), target));
  }

  private static List<Accepted> with(Action action, List<Accepted> entries) {
    return entries.stream().filter(each -> each.submission().getAction() == action).toList();
  }

  private List<Target> unlessAway(Supplier<List<Target>> query) {
    if (!database.isMigrated() || System.nanoTime() - pausedUntil < 0) {
      return List.of();
    }
    try {
      return query.get();
    } catch (TransientFailureException e) {
      pausedUntil = System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos();
      return List.of();
    }
  }
}
