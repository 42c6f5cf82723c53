package org.sitemeta.common.warc;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MessageHeaders;
import org.sitemeta.common.content.ContentCodings;

/**
 * Removes the chunks and content codings of a stored body. wget keeps both. Common Crawl removes
 * them, and its older archives keep the headers all the same, so the bytes decide.
 */
final class HttpBodies {
  private static final String CUT_OFF = "cut-off";
  private static final int MAX_SIZE_DIGITS = 15;
  private static final int MAX_SIZE_LINE = 256;

  /** A decoded body, or the reason why there is none. */
  @SuppressWarnings("ArrayRecordComponent") // It is handed on at once.
  record Body(byte[] bytes, @Nullable String failure) {
    static Body failed(String reason) {
      return new Body(new byte[0], reason);
    }
  }

  private HttpBodies() {}

  /**
   * Decodes a body, and may overwrite the stored bytes in doing so.
   *
   * @param truncated whether the body is known to break off, which is then no failure
   */
  static Body decode(byte[] stored, MessageHeaders headers, boolean truncated, int maxBytes) {
    boolean chunked =
        headers.all("Transfer-Encoding").stream()
            .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains("chunked"));
    Body body =
        chunked && chunkSize(stored, 0) >= 0 ? dechunk(stored, truncated) : new Body(stored, null);
    List<String> codings = headers.all("Content-Encoding");
    return body.bytes().length == 0 || (codings.isEmpty() && !ContentCodings.isGzip(body.bytes()))
        ? body
        : decompress(body.bytes(), ContentCodings.labels(codings), truncated, maxBytes);
  }

  private static Body dechunk(byte[] bytes, boolean truncated) {
    int length = 0;
    int at = 0;
    long size = chunkSize(bytes, at);
    while (size > 0) {
      at = lineEnd(bytes, at) + 1;
      int count = (int) Math.min(size, bytes.length - at);
      System.arraycopy(bytes, at, bytes, length, count);
      length += count;
      at = lineEnd(bytes, at + count) + 1;
      size = at == 0 ? -1 : chunkSize(bytes, at);
    }
    return size == 0 || truncated
        ? new Body(Arrays.copyOf(bytes, length), null)
        : Body.failed(CUT_OFF);
  }

  /** Returns the size that a chunk's first line gives (RFC 9112, 7.1), or -1 if it is none. */
  private static long chunkSize(byte[] bytes, int start) {
    int end = lineEnd(bytes, start);
    long size = 0;
    int at = start;
    for (; at < end && at - start < MAX_SIZE_DIGITS && Character.digit(bytes[at], 16) >= 0; at++) {
      size = size * 16 + Character.digit(bytes[at], 16);
    }
    boolean digits = at > start;
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\r')) {
      at++;
    }
    return digits && (at == end || bytes[at] == ';') ? size : -1;
  }

  private static int lineEnd(byte[] bytes, int start) {
    for (int at = start; at < bytes.length && at - start < MAX_SIZE_LINE; at++) {
      if (bytes[at] == '\n') {
        return at;
      }
    }
    return -1;
  }

  private static Body decompress(
      byte[] bytes, List<String> labels, boolean truncated, int maxBytes) {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream((int) Math.min(4L * bytes.length, maxBytes));
    // The piece in which a body breaks off is lost.
    byte[] piece = new byte[truncated ? 64 : 16 << 10];
    try (InputStream in =
        ContentCodings.open(new ByteArrayInputStream(bytes), bytes.length, labels)) {
      for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
        if (count > maxBytes - out.size()) {
          return Body.failed(Capture.TOO_LARGE);
        }
        out.write(piece, 0, count);
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      int sample = Math.min(bytes.length, ContentCodings.TEXT_SAMPLE);
      if (ContentCodings.isPlainText(Arrays.copyOf(bytes, sample))) {
        return new Body(bytes, null);
      }
      if (!truncated || out.size() == 0) {
        return Body.failed(e instanceof EOFException ? CUT_OFF : "bad-encoding");
      }
    }
    return new Body(out.toByteArray(), null);
  }
}
