package org.sitemeta.fetcher;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.fetcher.visit.Fetcher;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Topic;

/**
 * Puts documents on their topic, and tries again without limit. It has a thread of its own, since a
 * producer blocks while the broker is away.
 */
final class DocumentSender implements Fetcher.Sink, AutoCloseable {
  // What is sent together is also parsed and stored together, and each of those steps costs as
  // much as some fifty documents do.
  private static final int LINGER_MILLIS = 300;
  private static final int BATCH_BYTES = 2 << 20;
  private static final long URGENT_LINGER_MILLIS = 20;
  private static final long RETRY_MILLIS = 500;

  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final Codec<Document> codec;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("fetch-send", true));
  private final Executor retryExecutor =
      CompletableFuture.delayedExecutor(RETRY_MILLIS, TimeUnit.MILLISECONDS, this::run);
  // A flush waits for every partition, and must not hold up the sends to healthy ones.
  private final ScheduledExecutorService flusher =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("fetch-flush", true));
  private final AtomicBoolean flushScheduled = new AtomicBoolean();
  private volatile @Nullable Exception lastFailure;
  private volatile boolean closed;

  DocumentSender(KafkaClients broker) {
    int batch = broker.batchBytes(BATCH_BYTES);
    // Bodies are compressed already.
    producer =
        broker.producer(
            Map.of("compression.type", "none", "linger.ms", LINGER_MILLIS, "batch.size", batch));
    topic = broker.topic(Topic.DOCUMENTS);
    codec = Codec.documents(broker.schemaIds());
  }

  @Override
  public void send(Document document, Runnable taken) {
    run(() -> attempt(document, taken));
  }

  /** Returns why the last send failed, or null if it did not. */
  @Nullable Exception lastFailure() {
    return lastFailure;
  }

  private void attempt(Document document, Runnable taken) {
    if (closed) {
      taken.run();
      return;
    }
    try {
      var unused =
          producer.send(
              Messages.of(topic, null, document.getFetch().getDomain(), codec.encode(document)),
              (metadata, fault) -> onSent(document, taken, fault));
      if (document.getFetch().getUrgent() && !flushScheduled.getAndSet(true)) {
        var unusedFlush =
            flusher.schedule(this::flush, URGENT_LINGER_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (RuntimeException e) {
      onSent(document, taken, e);
    }
  }

  private void flush() {
    flushScheduled.set(false);
    producer.flush();
  }

  private void onSent(Document document, Runnable taken, @Nullable Exception fault) {
    lastFailure = fault;
    if (fault == null || closed) {
      taken.run();
    } else {
      retryExecutor.execute(() -> attempt(document, taken));
    }
  }

  private synchronized void run(Runnable task) {
    if (closed) {
      task.run();
    } else {
      thread.execute(task);
    }
  }

  /**
   * Gives up what is not sent, and reports it as taken so that its memory is freed. The consumer
   * has let go of those visits by now, so they stay uncommitted and are repeated.
   */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      thread.shutdown();
    }
    producer.close(Duration.ZERO);
    flusher.shutdownNow();
  }
}
