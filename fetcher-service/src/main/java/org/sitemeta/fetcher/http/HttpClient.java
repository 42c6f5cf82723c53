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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.loop.IoLoop;
import org.sitemeta.fetcher.net.Connector;
import org.sitemeta.fetcher.net.HostQueue;
import org.sitemeta.fetcher.net.Resolver;

/** What all the requests of a fetcher share: the network, the memory and the turns at addresses. */
public final class HttpClient implements AutoCloseable {
  /** A body up to this size is read on the loop, which is quicker than handing it over. */
  private static final int QUICK = 512 << 10;

  private final IoLoop loop;
  private final HttpSettings settings;
  private final Connector network;
  private final BodyBudget memory;
  private final HostQueue<String> addresses;
  private final Timer latency;

  // One thread, so that at most one large body is ever inflated.
  private final ExecutorService large =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("fetch-large", true));

  /** With a null resolver, it asks DNS. */
  public HttpClient(IoLoop loop, Settings all, @Nullable Resolver resolver, MeterRegistry meters) {
    this.loop = loop;
    settings = HttpSettings.from(all);
    network = new Connector(loop, all, resolver);
    memory = new BodyBudget(settings.memory());
    addresses = new HostQueue<>(loop, settings.addressConnections());
    latency =
        Timer.builder("sitemeta.fetch.latency")
            .description("From sending a request to the end of its answer")
            .serviceLevelObjectives(
                Stream.of(10, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000)
                    .map(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(meters);
    Gauge.builder("sitemeta.fetch.memory", memory::used).baseUnit("bytes").register(meters);
  }

  public HttpSession newClient() {
    return new HttpSession(this);
  }

  /** Decodes a body, gives it to the reader (perhaps on another thread), and frees its memory. */
  public <T> CompletableFuture<T> read(Response response, Function<byte[], T> reader) {
    return completedFuture(response)
        .thenCompose(
            same -> {
              byte[] small = ContentDecoder.decodeSmall(response, QUICK);
              return small != null
                  ? completedFuture(reader.apply(small))
                  : CompletableFuture.supplyAsync(
                          () -> reader.apply(ContentDecoder.decode(response)), large)
                      .whenCompleteAsync((value, fault) -> {}, loop);
            })
        .whenComplete((value, fault) -> response.body().release());
  }

  public String userAgent() {
    return settings.userAgent();
  }

  /** Returns how long a request may wait for its turn. */
  public Duration maxWait() {
    return settings.maxWait();
  }

  public BodyBudget memory() {
    return memory;
  }

  IoLoop loop() {
    return loop;
  }

  HttpSettings settings() {
    return settings;
  }

  Connector network() {
    return network;
  }

  HostQueue<String> addresses() {
    return addresses;
  }

  Timer latency() {
    return latency;
  }

  @Override
  public void close() {
    network.close();
    large.shutdownNow();
  }
}
