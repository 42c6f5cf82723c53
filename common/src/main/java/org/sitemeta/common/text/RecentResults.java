package org.sitemeta.common.text;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The last few results of a pure function of a short text. One page and one profile ask about the
 * same hosts, names and numbers many times. Thread-safe.
 */
public final class RecentResults<T extends @Nullable Object> {

  private static final int MAX_TEXT = 400;

  private record Result<T extends @Nullable Object>(String text, T value) {}

  private final AtomicReferenceArray<Result<T>> results = new AtomicReferenceArray<>(256);
  private final Function<String, T> function;

  /** The function's results are shared, so they must be immutable. */
  public RecentResults(Function<String, T> function) {
    this.function = function;
  }

  public T get(String text) {
    if (text.length() > MAX_TEXT) {
      return function.apply(text);
    }
    int slot = text.hashCode() & (results.length() - 1);
    Result<T> known = results.get(slot);
    if (known == null || !known.text.equals(text)) {
      known = new Result<>(text, function.apply(text));
      results.lazySet(slot, known);
    }
    return known.value;
  }
}
