package org.sitemeta.parser.record;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.sitemeta.parser.text.Bytes;

/** Undoes the gzip of a file that is published packed. */
final class Gzip {
  private static final int SMALL = 4 << 20;

  private Gzip() {}

  /** Returns the content, or the bytes themselves if they are no gzip file. */
  static byte[] unpack(byte[] bytes, int limit, HeapGuard heap) {
    byte[] content =
        Bytes.at(bytes, 0) == 0x1f && Bytes.at(bytes, 1) == 0x8b
            ? inflate(bytes, limit, heap)
            : bytes;
    if (content.length > limit) {
      throw tooLarge(limit);
    }
    return content;
  }

  private static byte[] inflate(byte[] bytes, int limit, HeapGuard heap) {
    try (InputStream in = open(bytes)) {
      byte[] start = in.readNBytes(Math.min(SMALL, limit + 1));
      if (start.length < SMALL) {
        return start;
      }
      // Measuring first spares the copy that a growing buffer would need.
      long size = start.length + in.skip(limit + 1L - start.length);
      if (size > limit) {
        throw tooLarge(limit);
      }
      heap.allocating(size);
      byte[] content = new byte[(int) size];
      try (DataInputStream again = new DataInputStream(open(bytes))) {
        again.readFully(content);
      }
      return content;
    } catch (EOFException e) {
      throw StopParsing.invalid("cut-off", 0, "The gzip file is cut off: upload it whole.");
    } catch (IOException e) {
      throw StopParsing.invalid("bad-gzip", 0, "The gzip file is damaged: " + e.getMessage());
    }
  }

  private static InputStream open(byte[] bytes) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
  }

  static StopParsing tooLarge(int limit) {
    return StopParsing.invalid(
        "too-large", 0, "The document exceeds " + limit + " bytes: split it.");
  }
}
