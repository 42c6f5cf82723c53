package org.sitemeta.index.api.uploads;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets few uploads be read or written at once, since each is in memory whole. */
@Singleton
final class UploadPermits {
  private static final int AT_ONCE = 2;
  private static final int MAX_WAIT_SECONDS = 30;

  private final Semaphore free = new Semaphore(AT_ONCE, true);

  /** What is done with a permit. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException;
  }

  <T> T run(Work<T> work) {
    acquire();
    try {
      return work.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      free.release();
    }
  }

  private void acquire() {
    try {
      if (free.tryAcquire(MAX_WAIT_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new HttpStatusException(
        HttpStatus.SERVICE_UNAVAILABLE, "The server is busy with other uploads. Try again.");
  }
}
