package org.sitemeta.index.api.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.RecordWriter;

/**
 * The bytes of a file. A page is read only when its bytes are asked for, so a slow reader holds no
 * transaction, and no more memory than a fast one.
 */
final class ExportStream<T> extends InputStream {
  /** Some of the records, and the cursor of those after them. */
  record Page<T>(List<T> items, @Nullable String next) {}

  /** Starts a file on a stream. */
  interface WriterFactory<T> {
    RecordWriter<T> open(OutputStream out) throws IOException;
  }

  private static final int CHUNK_BYTES = 64 << 10;

  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private final RecordWriter<T> writer;
  private final Function<@Nullable String, Page<T>> pageAt;
  private final ExportClients.Permit permit;
  private ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);
  private Iterator<T> items = Collections.emptyIterator();
  private @Nullable String cursor;
  private boolean finished;

  /** Reads the first page, so that a query that cannot run fails before any status is sent. */
  ExportStream(
      WriterFactory<T> file,
      Function<@Nullable String, Page<T>> pageAt,
      ExportClients.Permit permit)
      throws IOException {
    this.pageAt = pageAt;
    this.permit = permit;
    readPage();
    writer = file.open(buffer);
    permit.awaitClient();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    permit.serveClient();
    try {
      if (chunk.available() == 0) {
        writeChunk();
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw new IOException("the export is cut off: " + e.getMessage(), e);
    }
    int count = chunk.read(target, offset, length);
    permit.awaitClient();
    if (finished && chunk.available() == 0) {
      close();
    }
    return count;
  }

  @Override
  public void close() {
    permit.release();
  }

  private void writeChunk() throws IOException {
    while (!finished && buffer.size() < CHUNK_BYTES) {
      if (items.hasNext()) {
        writer.write(items.next());
      } else if (cursor != null) {
        readPage();
      } else {
        writer.finish();
        finished = true;
      }
    }
    chunk = new ByteArrayInputStream(buffer.toByteArray());
    buffer.reset();
  }

  private void readPage() {
    Page<T> page = pageAt.apply(cursor);
    items = page.items().iterator();
    cursor = page.next();
  }
}
