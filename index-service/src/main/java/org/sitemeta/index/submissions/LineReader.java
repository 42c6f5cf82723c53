package org.sitemeta.index.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbered lines of a text whose encoding nobody named: UTF-16 by its mark or its zero bytes,
 * else UTF-8, else Windows-1252, in which spreadsheets save.
 */
final class LineReader {
  static final int MAX_LENGTH = 1 << 20;
  private static final int SNIFF_BYTES = 1024;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** One line without its ending. Of one that is too long, only the start is kept. */
  record Line(int number, String text, boolean tooLong) {}

  private final InputStream in;
  private final byte[] head;
  private final Charset charset;
  private final Reader reader;
  private final Deque<Line> returned = new ArrayDeque<>();
  private final char[] buffer = new char[2048];
  private int at;
  private int end;
  private int number;
  private boolean afterReturn;

  LineReader(InputStream source) throws IOException {
    in = new BufferedInputStream(source, 2 * SNIFF_BYTES);
    in.mark(SNIFF_BYTES);
    // No more than is there already: a pipe may be fed a line at a time.
    byte[] first = in.readNBytes(4);
    in.reset();
    head = in.readNBytes(first.length < 4 ? first.length : Math.min(SNIFF_BYTES, in.available()));
    in.reset();
    charset = charsetOf(head);
    reader = new InputStreamReader(in, charset.equals(UTF_8) ? ISO_8859_1 : charset);
  }

  /** Returns the first characters that are not blank. */
  String start() {
    return trim(new String(head, charset));
  }

  /** Returns what kind of file it is, if it is no text. */
  @Nullable String binaryKind() {
    String bytes = new String(head, ISO_8859_1);
    if (bytes.startsWith("PK\3\4") || bytes.startsWith("\u00d0\u00cf\21\u00e0")) {
      return "a workbook or a zip archive";
    }
    if (bytes.startsWith("\37\u008b")) {
      return "a gzip file";
    }
    String text = new String(head, charset);
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls >= 4 && controls * 20 > text.length() ? "binary data" : null;
  }

  /** Returns the whole text, in place of its lines. */
  Reader rest() throws IOException {
    Reader text = new BufferedReader(new InputStreamReader(in, charset));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return text;
  }

  @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.poll();
    }
    StringBuilder text = new StringBuilder();
    boolean tooLong = false;
    while (at < end || fill()) {
      char c = buffer[at++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondHalf) {
        continue;
      }
      if (c == '\r' || c == '\n') {
        return line(text, tooLong);
      }
      if (text.length() < MAX_LENGTH) {
        text.append(c);
      } else {
        tooLong = true;
      }
    }
    return text.isEmpty() ? null : line(text, tooLong);
  }

  /** Makes {@link #next} give these lines again. */
  void pushBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.push(lines.get(i));
    }
  }

  /** Strips white space, and the invisible characters that come along with pasted text. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isBlank(char c) {
    if (c < 128) {
      // Old DOS programs end a file with Ctrl-Z.
      return Character.isWhitespace(c) || c == 26;
    }
    return Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }

  private boolean fill() throws IOException {
    at = 0;
    end = reader.read(buffer);
    return end > 0;
  }

  private Line line(StringBuilder raw, boolean tooLong) {
    String text = tooLong ? raw.substring(0, SNIFF_BYTES) : raw.toString();
    return new Line(++number, charset.equals(UTF_8) ? decoded(text) : text, tooLong);
  }

  private static String decoded(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > 127) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        try {
          return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
          return new String(bytes, WINDOWS_1252);
        }
      }
    }
    return raw;
  }

  private static Charset charsetOf(byte[] head) {
    if (head.length < 2) {
      return UTF_8;
    }
    byte[] b = head.length < 4 ? Arrays.copyOf(head, 4) : head;
    if ((b[0] == -1 && b[1] == -2) || (b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0)) {
      return UTF_16LE;
    }
    if ((b[0] == -2 && b[1] == -1) || (b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
