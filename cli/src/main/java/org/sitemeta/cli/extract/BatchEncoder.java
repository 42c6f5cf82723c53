package org.sitemeta.cli.extract;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.sitemeta.cli.output.Output;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordWriter;

/**
 * Writes records or profiles in batches. Where a format is only lines, the worker that made a batch
 * encodes it too, and the one thread that writes a file only copies bytes.
 */
final class BatchEncoder<T> {
  /** A batch that is larger is encoded as it is written, so that it is not in memory twice. */
  private static final long MAX_ENCODED_AHEAD = 16 << 20;

  /** Opens a file of such items. */
  interface Opener<T> {
    RecordWriter<T> open(FileFormat format, CsvDialect dialect, OutputStream out)
        throws IOException;
  }

  /** Some items: as their lines, or still to be encoded. */
  record Batch<T>(int count, ByteArrayOutputStream lines, List<T> unencoded, long heapBytes) {}

  private final FileFormat format;
  private final Opener<T> opener;
  private final AtomicLong written = new AtomicLong();

  BatchEncoder(FileFormat format, Opener<T> opener) {
    this.format = format;
    this.opener = opener;
  }

  /** Returns how many items were written, to all files. */
  long written() {
    return written.get();
  }

  /** Makes a batch of items that take about so much heap. */
  Batch<T> batch(List<T> items, long heapBytes) {
    boolean onlyLines = format == FileFormat.JSON_LINES || format == FileFormat.N_QUADS;
    if (!onlyLines || heapBytes > MAX_ENCODED_AHEAD) {
      return new Batch<>(items.size(), new ByteArrayOutputStream(0), items, heapBytes);
    }
    ByteArrayOutputStream lines = new ByteArrayOutputStream((int) (heapBytes / 2));
    try {
      RecordWriter<T> writer = opener.open(format, CsvDialect.PLAIN, lines);
      for (T item : items) {
        writer.write(item);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Batch<>(items.size(), lines, List.of(), Math.max(lines.size(), heapBytes / 2));
  }

  /** Writes a whole file, of the batches that the producer hands to the sink it is given. */
  void write(Output output, Consumer<Consumer<Batch<T>>> producer) {
    try {
      RecordWriter<T> writer = opener.open(format, CsvDialect.PLAIN, output.out());
      producer.accept(batch -> append(batch, writer, output));
      writer.finish();
    } catch (IOException e) {
      throw output.cannotWrite(e);
    }
  }

  private void append(Batch<T> batch, RecordWriter<T> writer, Output output) {
    try {
      batch.lines.writeTo(output.out());
      for (T item : batch.unencoded) {
        writer.write(item);
      }
    } catch (IOException e) {
      throw output.cannotWrite(e);
    }
    written.addAndGet(batch.count);
  }
}
