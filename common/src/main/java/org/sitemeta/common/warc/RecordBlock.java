package org.sitemeta.common.warc;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.HttpParser;
import org.netpreserve.jwarc.MessageHeaders;

/** The content of one record, which is read once, from its start. */
final class RecordBlock {
  static final String WRONG_LENGTH = "does not end where its Content-Length says";

  private static final int MAX_HTTP_HEAD = 1 << 20;

  private final RewindableInput in;
  private final MessageHeaders headers;
  private final boolean endsAtNextRecord;
  private long remaining;

  RecordBlock(RewindableInput in, MessageHeaders headers, long length) {
    this.in = in;
    this.headers = headers;
    remaining = length;
    // If so great a length were found wrong only at its end, the records in between were lost.
    endsAtNextRecord =
        length > RewindableInput.LOOKBACK / 2
            && !headers.first("WARC-Target-URI").orElse("").contains(".warc");
  }

  /** Returns the record's WARC headers. */
  MessageHeaders headers() {
    return headers;
  }

  long remaining() {
    return remaining;
  }

  /** Reads a status line and headers, and returns null if they are none. */
  @Nullable HttpParser readHttpHead() throws IOException {
    HttpParser parser = new HttpParser();
    parser.lenientResponse();
    long stop = Math.max(0, remaining - MAX_HTTP_HEAD);
    while (!parser.isFinished() && !parser.isError() && remaining > stop) {
      ByteBuffer bytes = peek();
      int start = bytes.position();
      parser.parse(bytes);
      advance(bytes.position() - start);
    }
    return parser.isFinished() ? parser : null;
  }

  /** Reads what remains, of which the caller has checked the size. */
  byte[] readRest() throws IOException {
    byte[] rest = new byte[Math.toIntExact(remaining)];
    while (remaining > 0) {
      ByteBuffer bytes = peek();
      int count = bytes.remaining();
      bytes.get(rest, (int) (rest.length - remaining), count);
      advance(count);
    }
    return rest;
  }

  void skipRest() throws IOException {
    while (remaining > 0) {
      advance(peek().remaining());
    }
  }

  private ByteBuffer peek() throws IOException {
    int margin =
        endsAtNextRecord && remaining > RecordStarts.PLAIN_BYTES ? RecordStarts.PLAIN_BYTES : 0;
    if (!in.require(margin + 1)) {
      throw DamageException.cutOff();
    }
    ByteBuffer bytes = in.peek(Math.min(remaining, in.available() - margin));
    if (endsAtNextRecord && in.startsWithin(RecordStarts::findPlain, bytes.remaining())) {
      throw new DamageException(WRONG_LENGTH);
    }
    return bytes;
  }

  private void advance(int count) {
    in.skip(count);
    remaining -= count;
  }
}
