package org.sitemeta.fetcher.visit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Results;
import org.sitemeta.fetcher.loop.IoLoop;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/**
 * Fetches the sources of one visit, one after another. Small documents wait a moment for the rest,
 * since the index writes a domain once for results that come together.
 */
final class VisitRun {
  private static final int DOCUMENT_OVERHEAD = 512;
  private static final int MOST_WAITING_BYTES = 8 << 10;
  private static final long LONGEST_WAIT_NANOS = 5_000_000_000L;

  private final CompletableFuture<Void> done = new CompletableFuture<>();
  private final FetchContext shared;
  private final Visit visit;
  private final BooleanSupplier wanted;
  private final Fetcher.Sink sink;
  private final PoliteClient client;
  private final RobotsFetcher robots;
  private final OriginFinder origins;
  private final Deque<VisitSource> sources = new ArrayDeque<>();
  private final List<Document> waiting = new ArrayList<>();
  private int waitingBytes;
  private IoLoop.@Nullable Alarm endOfWait;
  private int unsent;
  private boolean fetching;
  private boolean postponed;

  VisitRun(FetchContext shared, Visit visit, BooleanSupplier wanted, Fetcher.Sink sink) {
    this.shared = shared;
    this.visit = visit;
    this.wanted = wanted;
    this.sink = sink;
    client = new PoliteClient(shared, visit.getDomain(), wanted);
    robots = new RobotsFetcher(shared, client);
    origins = new OriginFinder(robots);
    List<VisitSource> ordered = new ArrayList<>(visit.getSources());
    ordered.sort(Comparator.comparingInt(this::place));
    sources.addAll(ordered);
  }

  /** Completes when the sink has taken every document. */
  CompletableFuture<Void> start() {
    advance();
    return done;
  }

  /** A site's own paths come first, since they read robots.txt afresh for all. */
  private int place(VisitSource source) {
    if (shared.lastInLine().get(SourceFetch.key(visit.getDomain(), source)) != null) {
      return 2;
    }
    return source.getUrl() == null ? 0 : 1;
  }

  private void advance() {
    // When memory is full, a visit adds nothing to what it already has waiting for the broker.
    if (fetching || (unsent > 0 && shared.web().memory().isFull())) {
      return;
    }
    VisitSource source = wanted.getAsBoolean() ? sources.poll() : null;
    if (source != null) {
      fetching = true;
      IoLoop.when(
          new SourceFetch(shared, client, robots, visit, source).run(origins),
          (document, fault) -> deliver(document));
    } else if (unsent == 0) {
      client.close();
      robots.close(postponed);
      done.complete(null);
    }
  }

  private void deliver(Document document) {
    // The first source always runs to its end, so that even the slowest site gets a result.
    client.stopAt(visit.getDeadline());
    postponed |= document.getFetch().getResult().equals(Results.NOT_TRIED);
    if (sources.isEmpty()) {
      client.close();
    }
    waiting.add(document);
    waitingBytes += size(document);
    if (sources.isEmpty() || visit.getUrgent() || waitingBytes > MOST_WAITING_BYTES) {
      handOn();
    } else if (endOfWait == null) {
      endOfWait = shared.loop().after(LONGEST_WAIT_NANOS, this::handOn);
    }
    shared
        .loop()
        .execute(
            () -> {
              fetching = false;
              advance();
            });
  }

  private void handOn() {
    if (endOfWait != null) {
      endOfWait.cancel();
      endOfWait = null;
    }
    for (Document document : wanted.getAsBoolean() ? waiting : List.<Document>of()) {
      int size = size(document);
      unsent++;
      shared.web().memory().sending(size);
      sink.send(document, () -> shared.loop().execute(() -> sent(size)));
    }
    waiting.clear();
    waitingBytes = 0;
  }

  private static int size(Document document) {
    return DOCUMENT_OVERHEAD + (document.getBody() == null ? 0 : document.getBody().remaining());
  }

  private void sent(int size) {
    unsent--;
    shared.web().memory().sent(size);
    advance();
  }
}
