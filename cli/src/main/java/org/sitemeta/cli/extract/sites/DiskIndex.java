package org.sitemeta.cli.extract.sites;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Looks keys up in a file of sorted entries, with half a megabyte of memory. Thread-safe. */
final class DiskIndex implements Closeable {
  private static final int BUCKET_BITS = 16;
  private static final int BLOCK_ENTRIES = 128;

  private final FileChannel file;

  /** Where the keys with the same first bits start. Keys are hashes, so they spread evenly. */
  private final long[] buckets = new long[(1 << BUCKET_BITS) + 1];

  DiskIndex(Path sorted) throws IOException {
    file = FileChannel.open(sorted);
    long entries = file.size() / IndexEntry.BYTES;
    int step = 64 * BLOCK_ENTRIES;
    for (long first = 0; first < entries; first += step) {
      ByteBuffer block = read(first, Math.min(step, entries - first));
      while (block.hasRemaining()) {
        buckets[bucket(IndexEntry.read(block).key()) + 1]++;
      }
    }
    for (int i = 1; i < buckets.length; i++) {
      buckets[i] += buckets[i - 1];
    }
  }

  /** Returns the locations of a key's first entries, in their order. */
  List<Long> find(long key, int limit) throws IOException {
    long low = buckets[bucket(key)];
    long end = buckets[bucket(key) + 1];
    for (long high = end; high - low > BLOCK_ENTRIES; ) {
      long middle = (low + high) >>> 1;
      if (IndexEntry.read(read(middle, 1)).key() < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    List<Long> locations = new ArrayList<>();
    ByteBuffer block = read(low, Math.min(BLOCK_ENTRIES + limit, end - low));
    while (block.hasRemaining() && locations.size() < limit) {
      IndexEntry entry = IndexEntry.read(block);
      if (entry.key() == key) {
        locations.add(entry.location());
      }
    }
    return locations;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Reads exactly so many bytes at a position. */
  static ByteBuffer readFully(FileChannel file, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException("a file is cut off");
      }
    }
    return bytes.flip();
  }

  private ByteBuffer read(long first, long entries) throws IOException {
    return readFully(file, first * IndexEntry.BYTES, (int) entries * IndexEntry.BYTES);
  }

  private static int bucket(long key) {
    return (int) (key >> (Long.SIZE - BUCKET_BITS)) + (1 << (BUCKET_BITS - 1));
  }
}
