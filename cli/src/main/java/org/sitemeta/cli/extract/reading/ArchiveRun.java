package org.sitemeta.cli.extract.reading;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.extract.reading.ReadCounts.Of;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.WarcEntry;

/** Reads many archives, a few at a time. One that fails is reported, and costs no other. */
public final class ArchiveRun {
  private static final int MAX_DAMAGE_NOTES = 10;

  /** Each archive that is open may hold one body of the largest size, and its copies. */
  private static final long HEAP_PER_ARCHIVE = 224 << 20;

  private final Terminal terminal;
  private final Workers workers;
  private final int maxBodyBytes;
  private final Predicate<WebUrl> wanted;
  private final ReadCounts counts = new ReadCounts();
  private final AtomicInteger unread = new AtomicInteger();

  public ArchiveRun(
      Terminal terminal, Workers workers, int maxBodyBytes, Predicate<WebUrl> wanted) {
    this.terminal = terminal;
    this.workers = workers;
    this.maxBodyBytes = maxBodyBytes;
    this.wanted = wanted;
  }

  public ReadCounts counts() {
    return counts;
  }

  /** Returns how many archives could not be read to their end. */
  public int unread() {
    return unread.get();
  }

  /** Hands on the results of one archive in order, and tells whether it was read to its end. */
  public <T> boolean read(Archive archive, Converter<T> converter, Consumer<T> sink) {
    AtomicInteger damaged = new AtomicInteger();
    try (InputStream in = archive.open()) {
      new ParallelReader<>(
              workers, ParallelReader.SEGMENT_BYTES, maxBodyBytes, wanted, converter, counts)
          .read(in, sink, damage -> report(archive, damage, damaged.incrementAndGet()));
      return true;
    } catch (IOException e) {
      terminal.note("sitemeta: " + CommandException.cannotRead(archive.name(), e).getMessage());
      unread.incrementAndGet();
      return false;
    }
  }

  /** Hands on the results of all archives in order, to one thread at a time. */
  public <T> void readInOrder(List<Archive> archives, Converter<T> converter, Consumer<T> sink) {
    List<CompletableFuture<Boolean>> turns = new ArrayList<>();
    turns.add(CompletableFuture.completedFuture(true));
    archives.forEach(unused -> turns.add(new CompletableFuture<>()));
    forEach(
        archives.size(),
        number -> {
          Future<Boolean> turn = turns.get(number);
          if (archives.get(number).file() == null) {
            // A file may be read ahead of its turn. A download would stall until then.
            Workers.await(turn);
          }
          read(
              archives.get(number),
              converter,
              result -> {
                Workers.await(turn);
                sink.accept(result);
              });
          turns.get(number + 1).complete(Workers.await(turn));
        });
  }

  /** Runs a job for the number of each archive, and shows the progress. It ends if one throws. */
  public void forEach(int archives, IntConsumer job) {
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_ARCHIVE;
    int atOnce = (int) Math.max(1, Math.min(room, Math.max(2, workers.threads() / 2)));
    ExecutorService readers = Workers.pool(atOnce, "extract-reader");
    CompletionService<Integer> jobs = new ExecutorCompletionService<>(readers);
    ProgressLine progress = new ProgressLine(terminal);
    long start = System.nanoTime();
    try {
      for (int done = 0, started = 0; done < archives; ) {
        for (; started < archives && started - done < atOnce; started++) {
          int number = started;
          var unused = jobs.submit(() -> job.accept(number), number);
        }
        Future<Integer> ended = jobs.poll(ProgressLine.SCREEN_INTERVAL.toMillis(), MILLISECONDS);
        if (ended != null) {
          Workers.await(ended);
          done++;
        }
        int finished = done;
        progress.update(() -> progress(finished, archives, (System.nanoTime() - start) / 1e9));
      }
    } catch (InterruptedException e) {
      throw Workers.stopped();
    } finally {
      stop(readers);
    }
  }

  private static void stop(ExecutorService readers) {
    readers.shutdownNow();
    try {
      // So that they remove their unfinished files.
      readers.awaitTermination(2, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String progress(int done, int archives, double seconds) {
    return String.format(
        Locale.ROOT,
        "%,d of %s done: %,d MB, %s, %,.0f a second",
        done,
        Terminal.count(archives, "archive"),
        counts.get(Of.BYTES) / 1_000_000,
        Terminal.count(counts.get(Of.PAGES), "page"),
        counts.get(Of.PAGES) / seconds);
  }

  private void report(Archive archive, WarcEntry.Damaged damage, int number) {
    if (number <= MAX_DAMAGE_NOTES) {
      terminal.note(
          "sitemeta: %s: the record at byte %d %s%s"
              .formatted(
                  archive.name(),
                  damage.offset(),
                  damage.cause(),
                  number == MAX_DAMAGE_NOTES ? "; further damage is only counted" : ""));
    }
  }
}
