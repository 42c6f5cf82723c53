package org.sitemeta.cli.extract.sites;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry;

/**
 * A capture or a revisit as it is kept on disk, apart from its body.
 *
 * @param revisit null for a capture, of which the next four fields tell
 * @param bodyBytes the body's size when it is unpacked
 * @param location where it lies among all files; 0 before it is written
 */
record StoredCapture(
    WebUrl url,
    Instant time,
    @Nullable String digest,
    WarcEntry.@Nullable Revisit revisit,
    @Nullable String contentType,
    @Nullable String robotsTag,
    @Nullable WebUrl redirect,
    @Nullable String failure,
    int bodyBytes,
    long location) {

  /** Well below what {@code writeUTF} takes, and above any URL. */
  private static final int MAX_TEXT = 16_000;

  static StoredCapture of(Capture capture) {
    return new StoredCapture(
        capture.url(),
        capture.time(),
        capture.digest(),
        null,
        capture.contentType(),
        capture.robotsTag(),
        capture.redirect(),
        capture.failure(),
        capture.body().length,
        0);
  }

  static StoredCapture of(WarcEntry.Revisit revisit) {
    return new StoredCapture(
        revisit.url(), revisit.time(), null, revisit, null, null, null, null, 0, 0);
  }

  boolean isPage() {
    return redirect == null && failure == null;
  }

  /** Returns this content as what a revisit found at its URL and time. */
  StoredCapture seenAgain(StoredCapture again) {
    return new StoredCapture(
        again.url,
        again.time,
        digest,
        null,
        contentType,
        robotsTag,
        redirect,
        failure,
        bodyBytes,
        location);
  }

  Capture withBody(byte[] body) {
    return new Capture(url, time, contentType, robotsTag, redirect, failure, false, digest, body);
  }

  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      write(url, out);
      out.writeLong(time.toEpochMilli());
      out.writeBoolean(revisit != null);
      if (revisit != null) {
        write(revisit.originalUrl(), out);
        write(revisit.originalTime(), out);
        write(revisit.digest(), out);
      } else {
        write(digest, out);
        write(contentType, out);
        write(robotsTag, out);
        write(redirect, out);
        write(failure, out);
        out.writeInt(bodyBytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static StoredCapture decode(byte[] bytes, long location) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    WebUrl url = requireNonNull(readUrl(in));
    Instant time = Instant.ofEpochMilli(in.readLong());
    if (in.readBoolean()) {
      WebUrl original = requireNonNull(readUrl(in));
      String date = read(in);
      return of(
          new WarcEntry.Revisit(
              url, time, original, date == null ? null : Instant.parse(date), read(in)));
    }
    return new StoredCapture(
        url,
        time,
        read(in),
        null,
        read(in),
        read(in),
        readUrl(in),
        read(in),
        in.readInt(),
        location);
  }

  private static void write(@Nullable Object value, DataOutputStream out) throws IOException {
    out.writeBoolean(value != null);
    if (value != null) {
      out.writeUTF(Truncation.abbreviate(value.toString(), MAX_TEXT));
    }
  }

  private static @Nullable String read(DataInputStream in) throws IOException {
    return in.readBoolean() ? in.readUTF() : null;
  }

  private static @Nullable WebUrl readUrl(DataInputStream in) throws IOException {
    String text = read(in);
    return text == null ? null : WebUrl.parse(text);
  }
}
