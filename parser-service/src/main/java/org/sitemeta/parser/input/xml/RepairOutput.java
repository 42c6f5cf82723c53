package org.sitemeta.parser.input.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Bytes;

/** The repaired document as it grows. It knows its line, and so can warn. */
final class RepairOutput {
  private final ParseContext context;
  private byte[] bytes;
  private int length;
  private int line = 1;

  RepairOutput(ParseContext context) {
    this.context = context;
    int size = context.utf8().length + context.utf8().length / 16 + 64;
    context.heap().allocating(size);
    bytes = new byte[size];
  }

  /** Returns the document without the characters that XML allows nowhere, not even in CDATA. */
  static byte[] withoutControls(ParseContext context) {
    byte[] in = context.utf8();
    int first = 0;
    while (first < in.length && forbidden(in, first) == 0) {
      first++;
    }
    if (first == in.length) {
      return in;
    }
    RepairOutput out = new RepairOutput(context);
    int i = 0;
    while (i < in.length) {
      int skipped = forbidden(in, i);
      if (skipped == 0) {
        out.write(in[i]);
      } else {
        out.warnOfControl();
        // These two part words, as a space does.
        out.write(in[i] == '\f' || in[i] == 0x0b ? " " : "");
      }
      i += Math.max(skipped, 1);
    }
    return out.toByteArray();
  }

  int line() {
    return line;
  }

  void warn(String code, String message) {
    context.warnOnce(code, line, message);
  }

  void warnOfControl() {
    warn("control-character", "Remove the control characters: XML does not allow them.");
  }

  void write(byte b) {
    if (length == bytes.length) {
      int most = context.limits().textBytes();
      if (length >= most) {
        throw StopParsing.tooMuchText(context.limits());
      }
      bytes = copy((int) Math.min(most, length + length / 2L));
    }
    if (b == '\r' || (b == '\n' && (length == 0 || bytes[length - 1] != '\r'))) {
      line++;
    }
    bytes[length++] = b;
  }

  void write(byte[] source, int from, int end) {
    for (int i = from; i < end; i++) {
      write(source[i]);
    }
  }

  void write(String text) {
    for (byte b : text.getBytes(UTF_8)) {
      write(b);
    }
  }

  /** Writes a byte of a value that stands in double quotes. */
  void writeInValue(byte b) {
    switch (b) {
      case '"' -> write("&quot;");
      case '<' -> write("&lt;");
      default -> write(b);
    }
  }

  /** Writes only the line ends of a stretch. In a comment they add nothing to an element's text. */
  void writeLineEnds(byte[] source, int from, int end, boolean inComment) {
    boolean any = false;
    for (int i = from; i < end; i++) {
      if (source[i] == '\n' || source[i] == '\r') {
        write(inComment && !any ? "<!--" : "");
        write(source[i]);
        any = true;
      }
    }
    if (inComment && any) {
      write("-->");
    }
  }

  byte[] toByteArray() {
    return copy(length);
  }

  private byte[] copy(int size) {
    context.heap().allocating(size);
    return Arrays.copyOf(bytes, size);
  }

  /** Returns the length of the forbidden character at the index, or 0. */
  private static int forbidden(byte[] in, int i) {
    int b = in[i] & 0xff;
    if (b < ' ') {
      return b == '\t' || b == '\n' || b == '\r' ? 0 : 1;
    }
    return b == 0xef && Bytes.at(in, i + 1) == 0xbf && Bytes.at(in, i + 2) >= 0xbe ? 3 : 0;
  }
}
