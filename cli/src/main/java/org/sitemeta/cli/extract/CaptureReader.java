package org.sitemeta.cli.extract;

import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.ParsingException;
import org.netpreserve.jwarc.WarcCaptureRecord;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResource;
import org.netpreserve.jwarc.WarcResponse;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.ContentDecoder;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.visit.RefreshRedirect;

/** Reads the web pages of a WARC file, plain or gzipped, and decodes them as the fetcher would. */
final class CaptureReader {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Pattern MEDIA =
      Pattern.compile("(?i)\\s*(image/|audio/|video/|font/|text/css|\\w+/(x-)?javascript)");
  private static final byte[] NO_BODY = new byte[0];

  private final int maxBytes;
  private final BiConsumer<Capture, byte[]> sink;

  /** The sink gets each capture with its body, of which a longer one has one byte too many. */
  CaptureReader(int maxBytes, BiConsumer<Capture, byte[]> sink) {
    this.maxBytes = maxBytes;
    this.sink = sink;
  }

  /**
   * Reads to the end of the file.
   *
   * @throws IOException if it is damaged. The captures before the damage have reached the sink
   */
  void read(InputStream file) throws IOException {
    long records = 0;
    try (WarcReader reader = new WarcReader(file)) {
      reader.setLenient(true);
      for (Optional<WarcRecord> next = next(reader); next.isPresent(); next = next(reader)) {
        if (next.get() instanceof WarcCaptureRecord record) {
          read(record);
        }
        // So that a cut in this record is not blamed on the next.
        next.get().body().consume();
        records++;
      }
    } catch (ParsingException e) {
      throw new IOException(
          records == 0 ? "it is no WARC file" : "record " + (records + 1) + " is damaged", e);
    } catch (IOException e) {
      throw new IOException(
          "record %d is cut off or damaged (%s)"
              .formatted(records + 1, FetchFailure.rootMessage(e)),
          e);
    }
  }

  private static Optional<WarcRecord> next(WarcReader reader) throws IOException {
    try {
      return reader.next();
    } catch (IllegalArgumentException badHeader) {
      throw new IOException(badHeader.getMessage(), badHeader);
    }
  }

  private void read(WarcCaptureRecord record) throws IOException {
    // WARC 1.0 put the URL in angle brackets, and wget still does.
    String target = record.headers().first("WARC-Target-URI").orElse("");
    WebUrl url = WebUrl.find(target.replaceAll("^<|>$", ""));
    if (url == null) {
      return;
    }
    Instant time = time(record);
    if (record instanceof WarcResponse response) {
      HttpResponse http;
      try {
        http = response.http();
      } catch (ParsingException | IllegalArgumentException e) {
        fail(url, time, "bad-response");
        return;
      }
      read(url, time, http);
    } else if (record instanceof WarcResource) {
      page(url, time, record.headers(), record.body().stream());
    }
  }

  private void read(WebUrl url, Instant time, HttpResponse http) throws IOException {
    int status = http.status();
    if (REDIRECTS.contains(status)) {
      WebUrl to =
          http.headers()
              .first("Location")
              .map(location -> WebUrl.find(Urls.resolve(url.toString(), location)))
              .orElse(null);
      sink.accept(
          new Capture(url, time, null, null, to, to == null ? "bad-redirect" : null), NO_BODY);
    } else if (status / 100 == 2 && status != 206) {
      page(url, time, http.headers(), http.body().stream());
    } else if (status != 304) {
      fail(url, time, "http-" + status);
    }
  }

  private void page(WebUrl url, Instant time, MessageHeaders headers, InputStream content)
      throws IOException {
    String type = headers.first("Content-Type").orElse(null);
    byte[] body;
    try {
      body =
          type != null && MEDIA.matcher(type).lookingAt()
              ? NO_BODY
              : ContentDecoder.decode(bytes(content), headers.all("Content-Encoding"), maxBytes);
    } catch (FetchFailure e) {
      fail(url, time, e.reason());
      return;
    }
    WebUrl refresh = RefreshRedirect.find(url, type, headers.first("Refresh").orElse(null), body);
    sink.accept(
        new Capture(url, time, type, lines(headers.all("X-Robots-Tag")), refresh, null), body);
  }

  /** A body whose chunks break off fails alone. If the file itself ends, the caller notices. */
  private byte[] bytes(InputStream content) {
    try {
      return content.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw FetchFailure.responded("cut-off", FetchFailure.rootMessage(e));
    }
  }

  private void fail(WebUrl url, Instant time, String reason) {
    sink.accept(new Capture(url, time, null, null, null, reason), NO_BODY);
  }

  private static @Nullable String lines(List<String> values) {
    return values.isEmpty() ? null : String.join("\n", values);
  }

  /** A capture without a readable date counts as the oldest. */
  private static Instant time(WarcRecord record) {
    try {
      return record.headers().first("WARC-Date").map(Instant::parse).orElse(Instant.EPOCH);
    } catch (DateTimeException e) {
      return Instant.EPOCH;
    }
  }
}
