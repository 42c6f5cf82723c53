package org.sitemeta.fetcher.visit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/**
 * Fetches the sources of one visit, one after another. Small documents wait a moment for the rest,
 * since the index writes a domain once for results that come together.
 */
final class VisitRun {
  private static final int DOCUMENT_OVERHEAD = 512;
  private static final int MAX_BUFFERED_BYTES = 8 << 10;
  private static final long MAX_BUFFER_NANOS = 5_000_000_000L;

  private final CompletableFuture<Void> done = new CompletableFuture<>();
  private final FetchContext context;
  private final Visit visit;
  private final BooleanSupplier wanted;
  private final Fetcher.Sink sink;
  private final VisitClients clients;
  private final PoliteClient client;

  private final Map<String, SiteFetch> sites = new HashMap<>(2);
  private final Deque<VisitSource> sources = new ArrayDeque<>();
  private final List<Document> buffered = new ArrayList<>();
  private int bufferedBytes;
  private IoLoop.@Nullable ScheduledTask flushTimer;
  private int unsent;
  private boolean fetching;
  private boolean postponed;

  VisitRun(FetchContext context, Visit visit, BooleanSupplier wanted, Fetcher.Sink sink) {
    this.context = context;
    this.visit = visit;
    this.wanted = wanted;
    this.sink = sink;
    clients = VisitClients.open(context, visit, wanted);
    client = clients.http();
    List<VisitSource> ordered = new ArrayList<>(visit.getSources());
    ordered.sort(Comparator.comparingInt(this::order));
    sources.addAll(ordered);
    ordered.stream()
        .filter(source -> source.getUrl() == null)
        .collect(Collectors.groupingBy(SiteFetch::siteOf))
        .forEach((site, own) -> sites.put(site, new SiteFetch(clients, site, own)));
  }

  /** Completes when the sink has taken every document. */
  CompletableFuture<Void> start() {
    advance();
    return done;
  }

  /**
   * The home page comes first, since it shows the origin. A site's other paths precede linked
   * sources, since they read robots.txt afresh for all.
   */
  private int order(VisitSource source) {
    if (context.rateLimitedSources().get(SourceFetch.key(visit.getDomain(), source)) != null) {
      return 3;
    }
    return source.getUrl() != null ? 2 : SiteFetch.isHome(source) ? 0 : 1;
  }

  private void advance() {
    // When memory is full, a visit adds nothing to what it already has waiting for the broker.
    if (fetching || (unsent > 0 && context.http().bodyBudget().isFull())) {
      return;
    }
    VisitSource source = wanted.getAsBoolean() ? sources.poll() : null;
    if (source != null) {
      fetching = true;
      IoLoop.onComplete(fetch(source), (document, fault) -> deliver(document));
    } else if (unsent == 0) {
      client.close();
      clients.robots().close(postponed);
      done.complete(null);
    }
  }

  private CompletableFuture<Document> fetch(VisitSource source) {
    return source.getUrl() != null
        ? new SourceFetch(clients, source).run(source.getUrl())
        : Objects.requireNonNull(sites.get(SiteFetch.siteOf(source))).fetch(source);
  }

  private void deliver(Document document) {
    document.getFetch().setNotBefore(client.notBefore());
    // The first source always runs to its end, so that even the slowest site gets a result.
    client.stopAt(visit.getDeadline());
    postponed |= document.getFetch().getResult().equals(FetchResults.NOT_TRIED);
    if (sources.isEmpty()) {
      client.close();
    }
    buffered.add(document);
    bufferedBytes += size(document);
    if (sources.isEmpty() || visit.getUrgent() || bufferedBytes > MAX_BUFFERED_BYTES) {
      flush();
    } else if (flushTimer == null) {
      flushTimer = context.loop().schedule(MAX_BUFFER_NANOS, this::flush);
    }
    context
        .loop()
        .execute(
            () -> {
              fetching = false;
              advance();
            });
  }

  private void flush() {
    if (flushTimer != null) {
      flushTimer.cancel();
      flushTimer = null;
    }
    for (Document document : wanted.getAsBoolean() ? buffered : List.<Document>of()) {
      int size = size(document);
      unsent++;
      context.http().bodyBudget().sending(size);
      sink.send(document, () -> context.loop().execute(() -> sent(size)));
    }
    buffered.clear();
    bufferedBytes = 0;
  }

  private static int size(Document document) {
    return DOCUMENT_OVERHEAD + (document.getBody() == null ? 0 : document.getBody().remaining());
  }

  private void sent(int size) {
    unsent--;
    context.http().bodyBudget().sent(size);
    advance();
  }
}
