package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Visit;

/** A visit's state has no locks, so only its own loop may touch it. */
class OneThreadTest {
  /** The fetcher's thread overtakes the caller only now and then. */
  private static final int VISITS = 20_000;

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void noStepOfAVisitRunsOnTheThreadThatAskedForIt() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    BooleanSupplier wanted =
        () -> {
          threads.add(Thread.currentThread());
          return true;
        };
    Visit refusedAtOnce = FetcherFixture.visit(FetcherFixture.source("ftp://shop.test/a"));

    for (int i = 0; i < VISITS; i++) {
      fixture
          .fetcher()
          .visit(refusedAtOnce, wanted, (document, taken) -> taken.run())
          .orTimeout(1, TimeUnit.MINUTES)
          .join();
    }

    assertThat(threads).hasSize(1).doesNotContain(Thread.currentThread());
  }

  @Test
  void domainsAreSpreadOverTheLoopsAndAVisitThatWaitsForASharedHostStaysOnItsOwn() {
    fixture.web.serve("shared.test/feed", "text/plain", "text");
    Map<String, Set<Thread>> threads = new HashMap<>();
    List<CompletableFuture<Void>> visits = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      Visit visit = FetcherFixture.visit(FetcherFixture.source("http://shared.test/feed"));
      visit.setDomain("site" + i + ".test");
      Set<Thread> own = ConcurrentHashMap.newKeySet();
      threads.put(visit.getDomain(), own);
      BooleanSupplier wanted =
          () -> {
            own.add(Thread.currentThread());
            return true;
          };
      visits.add(fixture.fetcher().visit(visit, wanted, (document, taken) -> taken.run()));
    }
    visits.forEach(visit -> visit.orTimeout(1, TimeUnit.MINUTES).join());

    assertThat(threads.values()).allSatisfy(own -> assertThat(own).hasSize(1));
    assertThat(Set.copyOf(threads.values())).hasSize(3);
  }
}
