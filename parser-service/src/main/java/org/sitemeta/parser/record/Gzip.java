package org.sitemeta.parser.record;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.sitemeta.parser.input.text.Bytes;

/** Undoes the gzip of a file that is published packed. */
final class Gzip {
  private Gzip() {}

  /** Returns the content, or the bytes themselves if they are no gzip file. */
  static byte[] unpack(byte[] bytes, int limit) {
    byte[] content =
        Bytes.at(bytes, 0) == 0x1f && Bytes.at(bytes, 1) == 0x8b ? inflate(bytes, limit) : bytes;
    if (content.length > limit) {
      throw tooLarge(limit);
    }
    return content;
  }

  private static byte[] inflate(byte[] bytes, int limit) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
      return in.readNBytes(limit + 1);
    } catch (EOFException e) {
      throw StopParsing.invalid("cut-off", 0, "The gzip file is cut off: upload it whole.");
    } catch (IOException e) {
      throw StopParsing.invalid("bad-gzip", 0, "The gzip file is damaged: " + e.getMessage());
    }
  }

  static StopParsing tooLarge(int limit) {
    return StopParsing.invalid(
        "too-large", 0, "The document exceeds " + limit + " bytes: split it.");
  }
}
