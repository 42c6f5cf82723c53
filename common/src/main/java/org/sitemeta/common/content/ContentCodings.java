package org.sitemeta.common.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.brotli.dec.BrotliInputStream;

/** Removes HTTP's content codings. Labels are often wrong, so the first bytes decide. */
public final class ContentCodings {
  /** How many bytes {@link #isPlainText} should be given. */
  public static final int TEXT_SAMPLE = 512;

  private static final Set<String> COMPRESSED = Set.of("deflate", "br", "zstd");
  private static final long INNER_GROWTH = 1 << 20;
  private static final int MAX_LAYERS = 3;
  private static final int ZSTD_WINDOW_BITS = 23;
  private static final int BUFFER = 8 << 10;

  private ContentCodings() {}

  /** Returns the codings that the values of Content-Encoding name, in the order of their use. */
  public static List<String> labels(List<String> header) {
    return header.stream()
        .flatMap(value -> Stream.of(value.toLowerCase(Locale.ROOT).split(",", -1)))
        .map(String::strip)
        .toList();
  }

  /** Returns the decoded bytes of a body of this size. The caller limits how many it reads. */
  public static InputStream open(InputStream encoded, long size, List<String> labels)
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

  /** Tells whether a body that could not be decoded is plain text under a wrong label. */
  public static boolean isPlainText(byte[] start) {
    boolean text = true;
    for (byte b : start) {
      text &= b < 0 || b >= ' ' || b == '\t' || b == '\n' || b == '\r';
    }
    // A few compressed bytes can pass for text, but seldom for UTF-8 as well.
    return text
        && new String(start, UTF_8).chars().filter(c -> c == 0xfffd).count() <= start.length / 16;
  }

  public static boolean isGzip(byte[] start) {
    return start.length >= 3 && start[0] == 0x1f && start[1] == (byte) 0x8b && start[2] == 8;
  }

  private static boolean isZlib(byte[] start) {
    return start.length > 1
        && (start[0] & 0x0f) == 8
        && (((start[0] & 0xff) << 8) | (start[1] & 0xff)) % 31 == 0;
  }
}
