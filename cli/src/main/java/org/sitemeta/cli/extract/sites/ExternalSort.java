package org.sitemeta.cli.extract.sites;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/** Sorts any number of entries: in runs that fit in memory, which are then merged on disk. */
final class ExternalSort {
  /** They take 22 MB. */
  static final int RUN_ENTRIES = 500_000;

  private static final int MAX_MERGED_RUNS = 128;
  private static final int BUFFER_BYTES = 64 << 10;

  private record Head(IndexEntry entry, InputStream rest) {}

  private final Path folder;
  private final int runEntries;
  private final List<IndexEntry> unsorted = new ArrayList<>();
  private final Deque<Path> runs = new ArrayDeque<>();
  private final byte[] scratch = new byte[IndexEntry.BYTES];

  ExternalSort(Path folder, int runEntries) {
    this.folder = folder;
    this.runEntries = runEntries;
  }

  void add(IndexEntry entry) throws IOException {
    unsorted.add(entry);
    if (unsorted.size() == runEntries) {
      writeRun();
    }
  }

  /** Returns the one file that is left in the folder, with all entries in order. */
  Path finish() throws IOException {
    writeRun();
    while (runs.size() > 1) {
      List<Path> some = new ArrayList<>();
      while (!runs.isEmpty() && some.size() < MAX_MERGED_RUNS) {
        some.add(runs.removeFirst());
      }
      merge(some);
    }
    return runs.getFirst();
  }

  private void writeRun() throws IOException {
    IndexEntry[] entries = unsorted.toArray(IndexEntry[]::new);
    unsorted.clear();
    Arrays.parallelSort(entries);
    try (OutputStream out = newRun()) {
      for (IndexEntry entry : entries) {
        write(entry, out);
      }
    }
  }

  private void merge(List<Path> files) throws IOException {
    PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::entry));
    List<InputStream> inputs = new ArrayList<>();
    try (OutputStream out = newRun()) {
      for (Path file : files) {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        inputs.add(in);
        advance(in, heads);
      }
      for (Head head = heads.poll(); head != null; head = heads.poll()) {
        write(head.entry, out);
        advance(head.rest, heads);
      }
    } finally {
      for (InputStream in : inputs) {
        in.close();
      }
    }
    for (Path file : files) {
      Files.delete(file);
    }
  }

  private void advance(InputStream in, PriorityQueue<Head> heads) throws IOException {
    if (in.readNBytes(scratch, 0, scratch.length) == scratch.length) {
      heads.add(new Head(IndexEntry.read(ByteBuffer.wrap(scratch)), in));
    }
  }

  private void write(IndexEntry entry, OutputStream out) throws IOException {
    entry.write(ByteBuffer.wrap(scratch));
    out.write(scratch);
  }

  private OutputStream newRun() throws IOException {
    runs.add(Files.createTempFile(folder, "run-", ""));
    return new BufferedOutputStream(Files.newOutputStream(runs.getLast()), BUFFER_BYTES);
  }
}
