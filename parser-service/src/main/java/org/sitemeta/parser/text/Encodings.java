package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a document's encoding: the BOM, the HTTP charset, the document's own declaration, UTF-8,
 * and last a detector's guess. One that the bytes do not fit is passed over, with a warning.
 */
public final class Encodings {
  /** Text in an encoding of several bytes can look like fewer UTF-8 characters by chance. */
  private static final int SURELY_UTF_8 = 8;

  private final byte[] bytes;
  private final LongConsumer allocating;
  private @Nullable String wrongLabel;

  private Encodings(byte[] bytes, LongConsumer allocating) {
    this.bytes = bytes;
    this.allocating = allocating;
  }

  public static DecodedText decode(byte[] bytes, @Nullable String contentType) {
    return decode(bytes, contentType, size -> {});
  }

  /** As {@link #decode(byte[], String)}, and tells the size of each copy before it is made. */
  public static DecodedText decode(
      byte[] bytes, @Nullable String contentType, LongConsumer allocating) {
    boolean bom = Bytes.isBom(bytes, 0);
    allocating.accept(bom ? bytes.length : 0);
    Encodings decoding =
        new Encodings(bom ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes, allocating);
    DecodedText decoded = bom ? decoding.attempt("UTF-8") : null;
    return decoded != null ? decoded : decoding.byLabels(contentType);
  }

  /** Tells whether markup can be found in the bytes without decoding them. */
  public static boolean keepsAscii(byte[] bytes) {
    return wideEncoding(bytes) == null && !isEbcdic(bytes);
  }

  private DecodedText byLabels(@Nullable String contentType) {
    String wide = wideEncoding(bytes);
    if (wide != null) {
      byte[] utf8 = transcode(Charset.forName(wide), CodingErrorAction.REPORT);
      wrongLabel = utf8 == null ? wide : wrongLabel;
      return utf8 == null ? leniently(wide) : found(utf8, wide);
    }
    DecodedText decoded = attempt(CharsetLabels.ofContentType(contentType));
    if (decoded == null) {
      Charset family = isEbcdic(bytes) ? Charset.forName("IBM037") : ISO_8859_1;
      decoded = attempt(CharsetLabels.inDocument(bytes, family));
    }
    decoded = decoded != null ? decoded : attempt("UTF-8");
    return decoded != null ? decoded : detected();
  }

  private DecodedText detected() {
    Utf8.Census census = Utf8.census(bytes);
    if (census.sequences() >= 2 * census.strayBytes()) {
      // A template in UTF-8 with a few bytes pasted from elsewhere, or a character cut in half.
      allocating.accept(3L * bytes.length);
      return new DecodedText(
          Utf8.withStrayBytesAs(Charset.forName(EncodingDetector.WESTERN), bytes),
          "Some bytes are not valid UTF-8 and were read as windows-1252: save the file in one encoding.");
    }
    Charset guess = CharsetLabels.charset(EncodingDetector.detect(bytes));
    return leniently(guess != null && readsMarkup(guess) ? guess.name() : EncodingDetector.WESTERN);
  }

  /** Any bytes fit Latin-1, which many servers name by default, but few are UTF-8 by chance. */
  private boolean isUtf8Despite(Charset named) {
    if (Utf8.asciiEnd(bytes, 0) == bytes.length || !Utf8.isValid(bytes)) {
      return false;
    }
    boolean singleByte = named.canEncode() && named.newEncoder().maxBytesPerChar() == 1;
    return singleByte || Utf8.census(bytes).sequences() >= SURELY_UTF_8;
  }

  private @Nullable DecodedText attempt(@Nullable String label) {
    if (label == null) {
      return null;
    }
    Charset charset = label.equalsIgnoreCase("utf-8") ? UTF_8 : CharsetLabels.charset(label);
    byte[] utf8 = null;
    if (UTF_8.equals(charset)) {
      utf8 = Utf8.isValid(bytes) ? bytes : null;
    } else if (charset != null && isUtf8Despite(charset)) {
      return new DecodedText(
          bytes,
          "The bytes are UTF-8 and were read so, although %s is named: declare the file's real encoding."
              .formatted(label));
    } else if (charset != null && readsMarkup(charset)) {
      utf8 = transcode(charset, CodingErrorAction.REPORT);
    }
    if (utf8 == null) {
      wrongLabel = wrongLabel == null ? label : wrongLabel;
      return null;
    }
    return found(utf8, label);
  }

  /** Any bytes fit UTF-16 or EBCDIC, but the markup of a file in neither would not survive. */
  private boolean readsMarkup(Charset charset) {
    return new String("<?xml".getBytes(UTF_8), charset).equals("<?xml") != isEbcdic(bytes);
  }

  private DecodedText leniently(String name) {
    return found(
        Objects.requireNonNull(transcode(Charset.forName(name), CodingErrorAction.REPLACE)), name);
  }

  private DecodedText found(byte[] utf8, String name) {
    return new DecodedText(
        Bytes.isBom(utf8, 0) ? Arrays.copyOfRange(utf8, 3, utf8.length) : utf8,
        wrongLabel == null
            ? null
            : "The bytes are not valid %s and were read as %s: declare the file's real encoding."
                .formatted(wrongLabel, name));
  }

  /** Measures first: a growing buffer and its copy would take twice the memory. */
  private byte @Nullable [] transcode(Charset charset, CodingErrorAction onFault) {
    try {
      int length = transcode(charset, onFault, null);
      allocating.accept(length);
      byte[] utf8 = new byte[length];
      transcode(charset, onFault, utf8);
      return utf8;
    } catch (IOException e) {
      return null;
    }
  }

  /** Returns the length in UTF-8, and fills the target if there is one. */
  private int transcode(Charset charset, CodingErrorAction onFault, byte @Nullable [] target)
      throws IOException {
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault);
    var sink =
        new OutputStream() {
          int length;

          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] chunk, int from, int count) {
            if (target != null) {
              System.arraycopy(chunk, from, target, length, count);
            }
            length += count;
          }
        };
    try (Reader reader = new InputStreamReader(new ByteArrayInputStream(bytes), decoder);
        Writer writer = new OutputStreamWriter(sink, UTF_8)) {
      reader.transferTo(writer);
    }
    return sink.length;
  }

  /** UTF-16 and UTF-32 show by their BOM, or by the zeros around the first ASCII characters. */
  private static @Nullable String wideEncoding(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int first = firstFour(bytes);
    if (first == 0xfeff || (first > 0 && first < 0x80 && Bytes.at(bytes, 4) == 0)) {
      return "UTF-32BE";
    }
    if (first == 0xfffe0000 || (first > 0 && (first & 0xffffff) == 0)) {
      return "UTF-32LE";
    }
    boolean two = (first >>> 16) != 0 && (first & 0xffff) != 0;
    if (first >>> 16 == 0xfeff || (two && (first & 0xff80ff80) == 0)) {
      return "UTF-16BE";
    }
    return first >>> 16 == 0xfffe || (two && (first & 0x80ff80ff) == 0) ? "UTF-16LE" : null;
  }

  private static boolean isEbcdic(byte[] bytes) {
    return bytes.length >= 4 && firstFour(bytes) == 0x4c6fa794;
  }

  private static int firstFour(byte[] bytes) {
    return bytes[0] << 24 | (bytes[1] & 0xff) << 16 | (bytes[2] & 0xff) << 8 | (bytes[3] & 0xff);
  }
}
