package org.sitemeta.fetcher.visit;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.dns.Resolver;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.http.HttpClient;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Visit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns visits into documents. It knows nothing of Kafka, and any thread may call it. */
public final class Fetcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Fetcher.class);

  private static final int MAX_DEFAULT_LOOPS = 8;

  /** One for each loop. A domain always has the same. */
  private final List<FetchContext> contexts = new ArrayList<>();

  private final MeterRegistry meters;
  private final Map<String, Counter> results = new ConcurrentHashMap<>();

  /** Where documents go. */
  public interface Sink {
    /**
     * Must not block. It runs {@code taken}, on any thread, once the document is durable or its
     * visit is not wanted.
     */
    void send(Document document, Runnable taken);
  }

  /**
   * Reads the settings, and starts no connection.
   *
   * @param resolver null to ask DNS
   * @throws org.sitemeta.common.settings.SettingException if a setting is wrong
   */
  public Fetcher(
      Settings settings,
      IntSupplier maxMessageBytes,
      @Nullable Resolver resolver,
      MeterRegistry meters) {
    this.meters = meters;
    // An alert on a rate needs its series from the start.
    counter(FetchResults.FETCHED, "none");
    counter(FetchResults.FAILED, "timeout");
    int loops = settings.get(FetcherConfig.LOOPS).orElseGet(Fetcher::defaultLoops);
    IoLoop loop = new IoLoop("fetch");
    try {
      VisitSettings own = VisitSettings.from(settings, maxMessageBytes);
      contexts.add(FetchContext.of(loop, new HttpClient(loop, settings, resolver, meters), own));
    } catch (RuntimeException e) {
      loop.close();
      throw e;
    }
    while (contexts.size() < loops) {
      contexts.add(contexts.get(0).onLoop(new IoLoop("fetch")));
    }
  }

  /** Half the processors, since verifying certificates and sending documents need some too. */
  private static int defaultLoops() {
    return Math.max(1, Math.min(MAX_DEFAULT_LOOPS, Runtime.getRuntime().availableProcessors() / 2));
  }

  /**
   * Gives the sink one document for each source, and completes when it has taken them all.
   *
   * @param wanted once it is false, the visit ends early and gives nothing more
   */
  public CompletableFuture<Void> visit(Visit visit, BooleanSupplier wanted, Sink sink) {
    Sink counting =
        (document, taken) -> {
          record(document.getFetch());
          sink.send(document, taken);
        };
    FetchContext context =
        contexts.get(Math.floorMod(visit.getDomain().hashCode(), contexts.size()));
    return context.loop().call(() -> new VisitRun(context, visit, wanted, counting).start());
  }

  /** Tells whether more visits would only wait, for memory or for DNS. */
  public boolean isFull() {
    return contexts.get(0).http().isSaturated();
  }

  /** Completes when the fetcher has begun every visit so far, and then served its sockets. */
  public CompletableFuture<Void> caughtUp() {
    return CompletableFuture.allOf(
        contexts.stream().map(each -> caughtUp(each.loop())).toArray(CompletableFuture<?>[]::new));
  }

  private static CompletableFuture<Void> caughtUp(IoLoop loop) {
    CompletableFuture<Void> served = new CompletableFuture<>();
    // A task would run at once, whereas a timer waits for the loop's next round.
    loop.execute(() -> loop.schedule(0, () -> served.complete(null)));
    // A loop that is closing drops both.
    return served.completeOnTimeout(null, 1, TimeUnit.MINUTES);
  }

  private void record(Fetch fetch) {
    String result = fetch.getResult();
    counter(result, Objects.requireNonNullElse(fetch.getReason(), "none")).increment();
    if (LOG.isDebugEnabled()) {
      String why = Objects.requireNonNullElse(fetch.getMessage(), "");
      LogContext.with(fetch, () -> LOG.debug("{} {} {}", result, fetch.getUrl(), why));
    }
  }

  private Counter counter(String result, String reason) {
    return results.computeIfAbsent(
        result + reason,
        absent -> meters.counter("sitemeta.fetch.results", "result", result, "reason", reason));
  }

  @Override
  public void close() {
    contexts.forEach(each -> each.loop().close());
    contexts.get(0).http().close();
  }
}
