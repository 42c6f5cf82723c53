package org.sitemeta.index.api.deadletters;

/** The offsets of one partition from {@code from} up to, but without, {@code to}. */
record OffsetRange(int partition, long from, long to) {
  long size() {
    return to - from;
  }
}
