package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Visit;

/** The turns and rests of hosts have no locks, so only the fetcher's own thread may touch them. */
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
}
