package org.sitemeta.index.terms;

import java.security.SecureRandom;
import java.util.Arrays;

/**
 * Terms in the order in which they were first added, each with a number. Every word of every
 * adjunct passes through one, so it boxes nothing.
 */
final class TermSet {
  /** Unknown to a site, which could otherwise choose words that share a slot. */
  private static final long SCATTER = new SecureRandom().nextLong() | 1;

  private long[] terms;
  private int[] numbers;

  /** One more than a term's place in the order; 0 where there is none. At most half are used. */
  private int[] slots;

  private int size;

  TermSet(int expected) {
    int room = Integer.highestOneBit(2 * expected + 1);
    terms = new long[room];
    numbers = new int[room];
    slots = new int[2 * room];
  }

  int size() {
    return size;
  }

  long term(int place) {
    return terms[place];
  }

  int number(int place) {
    return numbers[place];
  }

  boolean contains(long term) {
    return slots[slotOf(term)] != 0;
  }

  void add(long term) {
    add(term, 0);
  }

  /** Adds the term if it is new, and adds to its number. */
  void add(long term, int more) {
    if (size == terms.length) {
      grow();
    }
    int slot = slotOf(term);
    if (slots[slot] == 0) {
      terms[size++] = term;
      slots[slot] = size;
    }
    numbers[slots[slot] - 1] += more;
  }

  long[] toArray() {
    return Arrays.copyOf(terms, size);
  }

  private int slotOf(long term) {
    int mask = slots.length - 1;
    int slot = (int) ((term * SCATTER) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && terms[slots[slot] - 1] != term) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    terms = Arrays.copyOf(terms, 2 * size);
    numbers = Arrays.copyOf(numbers, 2 * size);
    slots = new int[4 * size];
    for (int place = 0; place < size; place++) {
      slots[slotOf(terms[place])] = place + 1;
    }
  }
}
