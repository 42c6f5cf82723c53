package org.sitemeta.fetcher.archive;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.sitemeta.schemas.Document;

/**
 * Hands documents on in batches, with one for each of Kafka, the parser and the store under way.
 * That keeps the pipeline busy, and is all that a live document can have to wait behind.
 */
public final class DocumentBatches implements AutoCloseable {
  private static final int MAX_UNDER_WAY = 3;
  private static final int MAX_DOCUMENTS = 150;
  private static final int MAX_BYTES = 2 << 20;

  private final Destination destination;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(MAX_UNDER_WAY, new DefaultThreadFactory("import-send", true));
  private final Deque<Future<Counts>> underWay = new ArrayDeque<>();
  private List<Document> batch = new ArrayList<>();
  private long bytes;
  private Counts counts = new Counts(0, 0);

  /** Where batches go. Several threads call it. */
  @FunctionalInterface
  public interface Destination {
    /** Returns, once the batch is stored, how many of its documents were too large to be sent. */
    int store(List<Document> batch) throws InterruptedException;
  }

  /** The documents of the batches that have arrived. */
  public record Counts(long stored, long tooLarge) {}

  public DocumentBatches(Destination destination) {
    this.destination = destination;
  }

  /**
   * Blocks while too many batches are under way, and throws what the destination has thrown.
   *
   * @throws CancellationException if the thread is interrupted
   */
  void add(Document document) {
    long size =
        document.getFetch().getUrl().length() * 3L
            + (document.getBody() == null ? 0 : document.getBody().remaining());
    if (batch.size() == MAX_DOCUMENTS || bytes + size > MAX_BYTES) {
      send();
    }
    batch.add(document);
    bytes += size;
  }

  /** Returns when all that was added is stored. */
  void flush() {
    send();
    while (!underWay.isEmpty()) {
      awaitOldest();
    }
  }

  public Counts counts() {
    return counts;
  }

  private void send() {
    if (batch.isEmpty()) {
      return;
    }
    if (underWay.size() == MAX_UNDER_WAY) {
      awaitOldest();
    }
    List<Document> full = batch;
    underWay.add(
        threads.submit(
            () -> {
              int tooLarge = destination.store(full);
              return new Counts(full.size() - tooLarge, tooLarge);
            }));
    batch = new ArrayList<>();
    bytes = 0;
  }

  private void awaitOldest() {
    try {
      Counts more = underWay.remove().get();
      counts = new Counts(counts.stored() + more.stored(), counts.tooLarge() + more.tooLarge());
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the import was stopped");
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
