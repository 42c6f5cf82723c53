package org.sitemeta.cli.extract.sites;

import java.nio.ByteBuffer;

/**
 * Where one capture lies, under the hash of a key. The entries of a key sort by rank, and of equal
 * rank the one that was read last comes first.
 */
record IndexEntry(long key, long rank, long location) implements Comparable<IndexEntry> {
  static final int BYTES = 3 * Long.BYTES;

  static IndexEntry read(ByteBuffer bytes) {
    return new IndexEntry(bytes.getLong(), bytes.getLong(), bytes.getLong());
  }

  void write(ByteBuffer bytes) {
    bytes.putLong(key).putLong(rank).putLong(location);
  }

  @Override
  public int compareTo(IndexEntry other) {
    if (key != other.key) {
      return Long.compare(key, other.key);
    }
    return rank != other.rank
        ? Long.compare(rank, other.rank)
        : Long.compare(other.location, location);
  }
}
