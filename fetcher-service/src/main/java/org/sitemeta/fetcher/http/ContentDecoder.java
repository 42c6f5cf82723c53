package org.sitemeta.fetcher.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.ContentCodings;
import org.sitemeta.fetcher.net.FetchFailure;

/** Removes a response's content codings, within its limit. */
final class ContentDecoder {
  private static final int BUFFER = 8 << 10;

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

  private static boolean isPlain(Response response) {
    return response.body().size() == 0
        || (response.codings().isEmpty() && !ContentCodings.isGzip(response.body().start(3)));
  }

  private static InputStream open(Response response) throws IOException {
    return ContentCodings.open(response.body().open(), response.body().size(), response.codings());
  }

  private static byte[] undecodable(Response response, Throwable fault) {
    requirePlainText(response.body().start(ContentCodings.TEXT_SAMPLE), fault);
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
    if (ContentCodings.isPlainText(start)) {
      return;
    }
    throw fault instanceof EOFException
        ? FetchFailure.responded("cut-off", "the compressed body ends too soon")
        : FetchFailure.responded(
            "bad-encoding", "cannot decompress the body: " + FetchFailure.rootMessage(fault));
  }
}
