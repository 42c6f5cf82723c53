package org.sitemeta.fetcher.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.dns.Resolver;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.net.Connector;
import org.sitemeta.fetcher.net.HostQueue;

/**
 * What the requests of one loop share: the connector, the budget for bodies and the queue at each
 * IP address.
 */
public final class HttpClient implements AutoCloseable {
  /** A body up to this size is read on the loop, which is quicker than handing it over. */
  private static final int MAX_INLINE_BODY = 512 << 10;

  private static final int MAX_ISSUER_DOWNLOADS = 3;

  private final IssuerDownloader issuerDownloader = new IssuerDownloader(this);
  private final IoLoop loop;
  private final HttpSettings settings;
  private final Connector connector;
  private final BodyBudget bodyBudget;
  private final HostQueue<String> addressQueue;
  private final IdleConnectionCounts idleCounts;
  private final Timer latency;

  // One thread, so that at most one large body is ever inflated.
  private final ExecutorService largeBodies;

  /** With a null resolver, it asks DNS. */
  public HttpClient(IoLoop loop, Settings all, @Nullable Resolver resolver, MeterRegistry meters) {
    this.loop = loop;
    settings = HttpSettings.from(all);
    connector = new Connector(loop, all, resolver);
    bodyBudget = new BodyBudget(settings.memory());
    idleCounts = new IdleConnectionCounts();
    addressQueue = new HostQueue<>(settings.addressConnections());
    largeBodies = Executors.newSingleThreadExecutor(new DefaultThreadFactory("fetch-large", true));
    latency =
        Timer.builder("sitemeta.fetch.latency")
            .description("From sending a request to the end of its answer")
            .serviceLevelObjectives(
                Stream.of(10, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000)
                    .map(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(meters);
    Gauge.builder("sitemeta.fetch.memory", bodyBudget::used).baseUnit("bytes").register(meters);
  }

  private HttpClient(IoLoop loop, HttpClient first) {
    this.loop = loop;
    settings = first.settings;
    connector = first.connector.onLoop(loop);
    bodyBudget = first.bodyBudget;
    idleCounts = first.idleCounts;
    addressQueue = first.addressQueue;
    largeBodies = first.largeBodies;
    latency = first.latency;
  }

  /** Returns a client for another loop, within this one's limits. Closing either closes both. */
  public HttpClient onLoop(IoLoop other) {
    return new HttpClient(other, this);
  }

  public HttpSession newSession() {
    return new HttpSession(this, MAX_ISSUER_DOWNLOADS);
  }

  /** Tells whether more requests would only wait, for memory or for DNS. Any thread may ask. */
  public boolean isSaturated() {
    return bodyBudget.isFull() || connector.hasDnsBacklog();
  }

  /** Frees the memory of a body that is not wanted. */
  public void discard(Response response) {
    response.body().release();
  }

  /** Decodes a body, gives it to the reader (perhaps on another thread), and frees its memory. */
  public <T> CompletableFuture<T> read(Response response, Function<byte[], T> reader) {
    return read(response, () -> null, reader);
  }

  /** As the other {@code read}, but decodes nothing if {@code undecoded} gives a result. */
  public <T> CompletableFuture<T> read(
      Response response, Supplier<@Nullable T> undecoded, Function<byte[], T> reader) {
    return completedFuture(response)
        .thenCompose(
            same -> {
              T result = undecoded.get();
              if (result != null) {
                return completedFuture(result);
              }
              byte[] small = ContentDecoder.decodeSmall(response, MAX_INLINE_BODY);
              return small != null
                  ? completedFuture(reader.apply(small))
                  : CompletableFuture.supplyAsync(
                          () -> reader.apply(ContentDecoder.decode(response)), largeBodies)
                      .whenCompleteAsync((value, fault) -> {}, loop);
            })
        .whenComplete((value, fault) -> response.body().release());
  }

  public String userAgent() {
    return settings.userAgent();
  }

  /** Returns how long a request may wait in a queue. */
  public Duration maxWait() {
    return settings.maxWait();
  }

  public BodyBudget bodyBudget() {
    return bodyBudget;
  }

  IoLoop loop() {
    return loop;
  }

  HttpSettings settings() {
    return settings;
  }

  Connector connector() {
    return connector;
  }

  HostQueue<String> addressQueue() {
    return addressQueue;
  }

  IdleConnectionCounts idleCounts() {
    return idleCounts;
  }

  IssuerDownloader issuerDownloader() {
    return issuerDownloader;
  }

  Timer latency() {
    return latency;
  }

  @Override
  public void close() {
    connector.close();
    largeBodies.shutdownNow();
  }
}
