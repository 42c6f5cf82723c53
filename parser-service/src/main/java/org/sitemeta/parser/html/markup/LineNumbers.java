package org.sitemeta.parser.html.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Works out lines only when a fault is reported, so that correct pages pay nothing for them. */
final class LineNumbers {
  private static final int PROBE = 48;

  private final byte[] utf8;
  private @Nullable String view;
  private long allowance = 32L << 20;
  private int lastOffset;
  private int lastLine = 1;

  LineNumbers(byte[] utf8) {
    this.utf8 = utf8;
  }

  /** The line where the piece's start first stands; 0 if nowhere, or after much searching. */
  int of(String piece) {
    if (allowance < 0 || piece.isEmpty()) {
      return 0;
    }
    if (view == null) {
      view = new String(utf8, ISO_8859_1);
    }
    byte[] probe = piece.getBytes(UTF_8);
    int at = view.indexOf(new String(probe, 0, Math.min(probe.length, PROBE), ISO_8859_1));
    allowance -= utf8.length;
    return at < 0 ? 0 : at(at);
  }

  /** The line of a byte. Counting goes on from the last answer. */
  int at(int offset) {
    if (offset < lastOffset) {
      lastOffset = 0;
      lastLine = 1;
    }
    for (; lastOffset < offset; lastOffset++) {
      byte b = utf8[lastOffset];
      boolean pair = lastOffset + 1 < utf8.length && utf8[lastOffset + 1] == '\n';
      if (b == '\n' || (b == '\r' && !pair)) {
        lastLine++;
      }
    }
    return lastLine;
  }
}
