package org.sitemeta.cli.local;

import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.sitemeta.cli.console.CommandException;

/**
 * Notices that the data folder's disk is filling up, in time for an orderly stop. On a disk that is
 * quite full, Kafka halts the JVM and PostgreSQL crashes.
 */
final class DiskWatch {
  private static final long RESERVE_MIB = 64;
  private static final long INTERVAL_MILLIS = 250;

  private final File folder;
  private volatile boolean full;

  DiskWatch(Path folder) {
    this.folder = folder.toFile();
  }

  /** Stays true once it was, since a failing server may free a little. */
  boolean isFull() {
    // A file system that does not tell its size says 0.
    if (!full && folder.getUsableSpace() < RESERVE_MIB << 20 && folder.getTotalSpace() > 0) {
      full = true;
    }
    return full;
  }

  /** Completes the future when the disk is full, and stops watching when anyone has. */
  void watch(CompletableFuture<Throwable> failure) {
    if (isFull()) {
      failure.complete(error());
    } else if (!failure.isDone()) {
      CompletableFuture.delayedExecutor(INTERVAL_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> watch(failure));
    }
  }

  CommandException error() {
    return new CommandException(
        "the disk of %s is full (under %d MiB free): free some space, or choose another with --data"
            .formatted(folder, RESERVE_MIB));
  }
}
