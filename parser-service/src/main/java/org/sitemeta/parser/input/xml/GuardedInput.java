package org.sitemeta.parser.input.xml;

import java.io.ByteArrayInputStream;
import org.sitemeta.parser.record.HeapGuard;

/**
 * A document's bytes, for Woodstox. It buffers a name or an attribute whole, so this tells the heap
 * guard how long the current event has grown.
 */
final class GuardedInput extends ByteArrayInputStream {
  private static final int STEP = 1 << 20;

  /** Two bytes a character, in a buffer that doubles. */
  private static final int MEMORY_PER_BYTE = 6;

  private final HeapGuard heap;
  private int eventStart;
  private int checked;

  GuardedInput(byte[] utf8, HeapGuard heap) {
    super(utf8);
    this.heap = heap;
  }

  int size() {
    return count;
  }

  /** Says that Woodstox no longer holds what it has read. */
  void startEvent() {
    eventStart = pos;
    checked = pos;
  }

  @Override
  public synchronized int read(byte[] target, int offset, int length) {
    if (pos - checked > STEP) {
      checked = pos;
      heap.allocating((long) MEMORY_PER_BYTE * (pos - eventStart));
    }
    return super.read(target, offset, length);
  }
}
