package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.net.FetchFailure;

/** Removes content codings. Labels are often wrong, so the first bytes decide. */
public final class ContentDecoder {
  private static final Set<String> COMPRESSED = Set.of("deflate", "br", "zstd");
  private static final long INNER_GROWTH = 1 << 20;
  private static final int MAX_LAYERS = 3;
  private static final int ZSTD_WINDOW_BITS = 23;
  private static final int BUFFER = 8 << 10;
  private static final int TEXT_SAMPLE = 512;

  private ContentDecoder() {}

  /** Returns the body, or null if it has more bytes than {@code quickLimit} and may be kept. */
  static byte @Nullable [] decodeSmall(Response response, int maxBytes) {
    if (response.body().size() > maxBytes) {
      return null;
    }
    int limit = response.request().limit();
    if (isPlain(response)) {
      return response.body().take();
    }
    try (InputStream in = open(response)) {
      byte[] body = in.readNBytes(Math.min(limit, maxBytes) + 1);
      return body.length > Math.min(limit, maxBytes) ? null : body;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      return undecodable(response, e);
    }
  }

  /** Returns the body. It is measured first, so one that inflates too far takes no memory. */
  static byte[] decode(Response response) {
    if (isPlain(response)) {
      return response.body().take();
    }
    int limit = response.request().limit();
    try {
      long size = 0;
      try (InputStream in = open(response)) {
        byte[] scratch = new byte[BUFFER];
        for (int n; size <= limit && (n = in.read(scratch)) >= 0; ) {
          size += n;
        }
      }
      if (size > limit && !response.request().truncate()) {
        throw FetchFailure.responded("too-large", "the body inflates past " + limit + " bytes");
      }
      byte[] body = new byte[(int) Math.min(size, limit)];
      try (InputStream in = open(response)) {
        in.readNBytes(body, 0, body.length);
      }
      return body;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      return undecodable(response, e);
    }
  }

  /**
   * Returns a body that was received elsewhere, as an archive holds it. Of one that inflates past
   * the limit, it returns one byte more than that.
   *
   * @param header the values of Content-Encoding
   * @throws FetchFailure if it cannot be decoded
   */
  public static byte[] decode(byte[] body, List<String> header, int limit) {
    byte[] start = Arrays.copyOf(body, Math.min(body.length, 3));
    if (body.length == 0 || (header.isEmpty() && !isGzip(start))) {
      return body;
    }
    try (InputStream in = open(new ByteArrayInputStream(body), body.length, codings(header))) {
      return in.readNBytes(limit + 1);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      requirePlainText(Arrays.copyOf(body, Math.min(body.length, TEXT_SAMPLE)), e);
      return body;
    }
  }

  /** Returns the codings that the values of Content-Encoding name, in the order of their use. */
  static List<String> codings(List<String> header) {
    return header.stream()
        .flatMap(value -> Stream.of(value.toLowerCase(Locale.ROOT).split(",", -1)))
        .map(String::strip)
        .toList();
  }

  private static boolean isPlain(Response response) {
    return response.body().size() == 0
        || (response.codings().isEmpty() && !isGzip(response.body().start(3)));
  }

  private static InputStream open(Response response) throws IOException {
    return open(response.body().open(), response.body().size(), response.codings());
  }

  private static InputStream open(InputStream encoded, long size, List<String> labels)
      throws IOException {
    InputStream in = encoded;
    for (int layer = 1; layer <= MAX_LAYERS; layer++) {
      String label = layer <= labels.size() ? labels.get(labels.size() - layer) : "";
      in = in.markSupported() ? in : new BufferedInputStream(in, 512);
      in.mark(3);
      byte[] start = in.readNBytes(3);
      in.reset();
      if (layer > 1 && (isGzip(start) || COMPRESSED.contains(label))) {
        // Else an inner layer could be terabytes that give no output, and so meet no limit.
        in = BoundedInputStream.builder().setInputStream(in).setMaxCount(size + INNER_GROWTH).get();
      }
      if (isGzip(start)) {
        in = new GZIPInputStream(in, BUFFER);
      } else if (label.equals("deflate")) {
        in = inflate(in, !isZlib(start));
      } else if (label.equals("br")) {
        in = new BrotliInputStream(in);
      } else if (label.equals("zstd")) {
        in = new ZstdInputStreamNoFinalizer(in).setLongMax(ZSTD_WINDOW_BITS);
      } else if (layer >= labels.size()) {
        break;
      }
    }
    return in;
  }

  private static InputStream inflate(InputStream in, boolean raw) {
    return new InflaterInputStream(in, new Inflater(raw), BUFFER) {
      @Override
      public void close() throws IOException {
        inf.end();
        super.close();
      }
    };
  }

  private static byte[] undecodable(Response response, Throwable fault) {
    requirePlainText(response.body().start(TEXT_SAMPLE), fault);
    return response.body().take();
  }

  /**
   * Passes a body that is plain text under a wrong label, and refuses any other. Decoders fail in
   * many ways: the JDK's recurses once for each empty gzip member.
   */
  private static void requirePlainText(byte[] start, Throwable fault) {
    if (fault instanceof FetchFailure failure) {
      throw failure;
    }
    boolean text = true;
    for (byte b : start) {
      text &= b < 0 || b >= ' ' || b == '\t' || b == '\n' || b == '\r';
    }
    // A few compressed bytes can pass for text, but seldom for UTF-8 as well.
    if (text
        && new String(start, UTF_8).chars().filter(c -> c == 0xfffd).count() <= start.length / 16) {
      return;
    }
    throw fault instanceof EOFException
        ? FetchFailure.responded("cut-off", "the compressed body ends too soon")
        : FetchFailure.responded(
            "bad-encoding", "cannot decompress the body: " + FetchFailure.rootMessage(fault));
  }

  private static boolean isGzip(byte[] start) {
    return start.length == 3 && start[0] == 0x1f && start[1] == (byte) 0x8b && start[2] == 8;
  }

  private static boolean isZlib(byte[] start) {
    return start.length > 1
        && (start[0] & 0x0f) == 8
        && (((start[0] & 0xff) << 8) | (start[1] & 0xff)) % 31 == 0;
  }
}
