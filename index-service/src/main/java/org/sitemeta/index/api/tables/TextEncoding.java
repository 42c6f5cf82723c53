package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a text file that may not name it.
 *
 * @param marked the file starts with a byte order mark
 * @param guessed it is no Unicode, and might be in another code page
 */
record TextEncoding(Charset charset, boolean marked, boolean guessed) {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 1 << 20;

  /** Excel saves in Microsoft's supersets of these. */
  private static final Map<String, String> SUPERSETS =
      Map.of("Shift_JIS", "windows-31j", "EUC-KR", "x-windows-949");

  static TextEncoding of(Table.Source source, @Nullable Charset given) throws IOException {
    byte[] sample;
    try (BOMInputStream in = withoutMark(source)) {
      if (in.hasBOM()) {
        return new TextEncoding(Charset.forName(in.getBOMCharsetName()), true, false);
      }
      sample = in.readNBytes(SAMPLE_BYTES);
    }
    if (given != null) {
      return new TextEncoding(given, false, false);
    }
    if (sample.length >= 4 && (sample[0] == 0) != (sample[1] == 0) && sample[2] * sample[3] == 0) {
      return new TextEncoding(sample[0] == 0 ? UTF_16BE : UTF_16LE, false, false);
    }
    return isUtf8(source)
        ? new TextEncoding(UTF_8, false, false)
        : new TextEncoding(codePage(sample), false, true);
  }

  /** Opens the text, without its mark. */
  BufferedReader open(Table.Source source) throws IOException {
    return new BufferedReader(new InputStreamReader(withoutMark(source), charset));
  }

  private static BOMInputStream withoutMark(Table.Source source) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(source.open())
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE)
        .get();
  }

  private static boolean isUtf8(Table.Source source) throws IOException {
    try (InputStream in = source.open();
        Reader text = new InputStreamReader(in, UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /**
   * A few names are too little to tell one Latin code page from another. Other scripts show in runs
   * of high bytes, and the detector is asked about those alone.
   */
  private static Charset codePage(byte[] sample) {
    ByteArrayOutputStream words = new ByteArrayOutputStream();
    int high = 0;
    int runs = 0;
    for (int i = 0; i < sample.length; i++) {
      boolean afterHigh = i > 0 && sample[i - 1] < 0;
      high += sample[i] < 0 ? 1 : 0;
      runs += sample[i] < 0 && !afterHigh ? 1 : 0;
      if (sample[i] < 0 || afterHigh) {
        words.write(sample[i] < 0 || sample[i] >= '@' ? sample[i] : ' ');
      }
    }
    CharsetMatch match =
        high <= 2 * runs ? null : new CharsetDetector().setText(words.toByteArray()).detect();
    String name = match == null ? "" : SUPERSETS.getOrDefault(match.getName(), match.getName());
    return name.isEmpty() || name.matches("UTF.*|IBM.*|ISO-8859-1") || !Charset.isSupported(name)
        ? WESTERN
        : Charset.forName(name);
  }
}
