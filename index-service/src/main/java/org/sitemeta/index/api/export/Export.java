package org.sitemeta.index.api.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.AdjunctPage;
import org.sitemeta.schemas.Adjunct;

/**
 * The bytes of a file. A page is read only when its bytes are asked for, so a slow reader holds no
 * transaction, and no more memory than a fast one.
 */
final class Export extends InputStream {
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private final AdjunctWriter writer;
  private final Function<String, AdjunctPage> pageAt;
  private ByteArrayInputStream written = new ByteArrayInputStream(new byte[0]);
  private @Nullable String cursor;

  Export(ExportFormat format, AdjunctPage first, Function<String, AdjunctPage> pageAt)
      throws IOException {
    this.writer = format.open(buffer);
    this.pageAt = pageAt;
    write(first);
  }

  @Override
  public int read() throws IOException {
    return filled().read();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    return filled().read(target, offset, length);
  }

  private ByteArrayInputStream filled() throws IOException {
    while (written.available() == 0 && cursor != null) {
      try {
        write(pageAt.apply(cursor));
      } catch (RuntimeException e) {
        throw new IOException("the export is cut off: " + e.getMessage(), e);
      }
    }
    return written;
  }

  private void write(AdjunctPage page) throws IOException {
    for (Adjunct adjunct : page.items()) {
      writer.write(adjunct);
    }
    writer.flush();
    written = new ByteArrayInputStream(buffer.toByteArray());
    buffer.reset();
    cursor = page.next();
  }
}
