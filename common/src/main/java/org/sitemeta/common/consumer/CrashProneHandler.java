package org.sitemeta.common.consumer;

/**
 * A handler whose process one message can bring down, as by exhausting the heap. {@link
 * BatchConsumer} counts the crashes of each such message, and sends it to dead letters after two.
 */
public interface CrashProneHandler<T> extends BatchHandler<T> {
  /** Tells whether the item is handled alone from the start, so that its first crash counts. */
  boolean mayCrash(T item);

  /** Does what must be done for an item that goes to dead letters unhandled. */
  void giveUp(T item);
}
