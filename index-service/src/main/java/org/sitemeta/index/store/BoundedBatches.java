package org.sitemeta.index.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Cuts a list into batches that are bounded in number and in size. */
public final class BoundedBatches {
  private BoundedBatches() {}

  /** A batch ends with the item that takes it to either bound. */
  public static <T> List<List<T>> of(
      List<T> items, int maxItems, long maxSize, ToLongFunction<T> sizeOf) {
    List<List<T>> batches = new ArrayList<>();
    int start = 0;
    long size = 0;
    for (int end = 1; end <= items.size(); end++) {
      size += sizeOf.applyAsLong(items.get(end - 1));
      if (size >= maxSize || end - start == maxItems || end == items.size()) {
        batches.add(items.subList(start, end));
        start = end;
        size = 0;
      }
    }
    return batches;
  }
}
