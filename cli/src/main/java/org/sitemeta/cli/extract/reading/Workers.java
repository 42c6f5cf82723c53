package org.sitemeta.cli.extract.reading;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The threads that decompress and parse. Their tasks never wait for one another. */
public final class Workers implements AutoCloseable {
  /** A larger body is parsed alone. Common Crawl cuts its pages off at 5 MiB. */
  static final int LARGE_BODY = 6 << 20;

  /** For the page that it parses, and for its share of the results that wait to be written. */
  private static final long HEAP_PER_THREAD = 56 << 20;

  private final int threads;
  private final ExecutorService pool;

  public Workers(int threads) {
    this.threads = threads;
    pool = pool(threads, "extract-worker");
  }

  /** Returns one for each core, as far as the heap has room. */
  public static int defaultThreads() {
    Runtime runtime = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD));
  }

  int threads() {
    return threads;
  }

  /** Returns how many tasks to keep submitted, so that one slow task leaves no thread idle. */
  int window() {
    return 2 * threads + 2;
  }

  <T> Future<T> submit(Callable<T> task) {
    return pool.submit(task);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  static ExecutorService pool(int threads, String name) {
    return Executors.newFixedThreadPool(
        threads,
        task -> {
          Thread thread = new Thread(task, name);
          // A read of standard input cannot be interrupted.
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Waits for a task, and throws what it threw. */
  static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw stopped();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  /** Returns what an interrupted thread throws. */
  static CancellationException stopped() {
    Thread.currentThread().interrupt();
    return new CancellationException("the run has been stopped");
  }
}
