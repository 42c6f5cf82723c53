package org.sitemeta.index.api.files;

import java.io.IOException;
import java.util.function.Function;

/** Appends items to a file. It never closes the stream that it writes to. */
@FunctionalInterface
public interface RecordWriter<T> {
  void write(T item) throws IOException;

  /** Writes the end of the file, which is not whole before. */
  default void finish() throws IOException {}

  /** Returns a writer of other items, which it converts and hands to this one. */
  default <S> RecordWriter<S> from(Function<S, T> convert) {
    RecordWriter<T> target = this;
    return new RecordWriter<>() {
      @Override
      public void write(S item) throws IOException {
        target.write(convert.apply(item));
      }

      @Override
      public void finish() throws IOException {
        target.finish();
      }
    };
  }
}
