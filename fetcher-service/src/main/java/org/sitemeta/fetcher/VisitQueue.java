package org.sitemeta.fetcher;

import java.util.ArrayDeque;
import java.util.Deque;
import org.sitemeta.schemas.Visit;

/**
 * Visits that have been read and not begun. Urgent ones and others take turns, so that an urgent
 * one passes a long list, and a long list of urgent ones starves no other.
 */
final class VisitQueue {
  /** Some twenty thousand usual visits. */
  private static final int MAX_BYTES = 4 << 20;

  private final Deque<Entry> urgent = new ArrayDeque<>();
  private final Deque<Entry> others = new ArrayDeque<>();
  private long bytes;
  private boolean lastWasUrgent;

  /** A visit, with the place and the size of its message. */
  record Entry(Visit visit, PartitionOffsets offsets, long offset, int bytes) {}

  boolean isEmpty() {
    return urgent.isEmpty() && others.isEmpty();
  }

  int size() {
    return urgent.size() + others.size();
  }

  boolean isFull() {
    return bytes >= MAX_BYTES;
  }

  void add(Entry entry) {
    (entry.visit().getUrgent() ? urgent : others).add(entry);
    bytes += entry.bytes();
  }

  Entry remove() {
    lastWasUrgent = others.isEmpty() || (!urgent.isEmpty() && !lastWasUrgent);
    Entry entry = (lastWasUrgent ? urgent : others).remove();
    bytes -= entry.bytes();
    return entry;
  }
}
