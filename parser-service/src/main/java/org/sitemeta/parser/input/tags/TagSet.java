package org.sitemeta.parser.input.tags;

import org.sitemeta.parser.text.Words;

/** A few element names, as a {@link TagScanner} has them. */
public final class TagSet {

  private static final int SLOT_BITS = 8;

  private final long[] slots = new long[1 << SLOT_BITS];

  /** Takes the names with spaces between them. */
  public TagSet(String names) {
    for (String each : Words.of(names)) {
      long name = TagScanner.name(each);
      slots[slotOf(name)] = name;
    }
  }

  public boolean has(long name) {
    return slots[slotOf(name)] != 0;
  }

  private int slotOf(long name) {
    int slot = (int) ((name * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    while (slots[slot] != 0 && slots[slot] != name) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
