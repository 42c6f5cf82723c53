package org.sitemeta.parser.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the legacy encoding of a document that names none. Mozilla's detector needs only a few
 * words of Chinese, Japanese, Korean, Cyrillic, Greek, Hebrew or Thai. It has no models for Central
 * European, Turkish or Arabic text, which ICU has.
 */
final class EncodingDetector {
  static final String WESTERN = "windows-1252";

  private static final int MAX_SAMPLE = 32 << 10;

  /** How far from a byte outside ASCII the text around it is taken. */
  private static final int CONTEXT = 100;

  /** Below these, a few accented names in Western text would pass for another language. */
  private static final int MIN_CONFIDENCE = 35;

  private static final int MIN_LEAD = 15;

  private EncodingDetector() {}

  static String detect(byte[] bytes) {
    byte[] sample = sample(bytes);
    Map<String, Integer> confidence = new HashMap<>();
    String best = WESTERN;
    for (CharsetMatch match : new CharsetDetector().setText(sample).detectAll()) {
      best = confidence.isEmpty() ? match.getName() : best;
      confidence.putIfAbsent(match.getName(), match.getConfidence());
    }
    int western =
        Math.max(confidence.getOrDefault(WESTERN, 0), confidence.getOrDefault("ISO-8859-1", 0));
    int top = confidence.getOrDefault(best, 0);
    boolean sure = top >= MIN_CONFIDENCE && top >= western + MIN_LEAD;
    if (hasLatinWords(sample)) {
      boolean latin = best.matches("windows-125[04]|ISO-8859-[29]");
      return sure && latin ? best : WESTERN;
    }
    UniversalDetector mozilla = new UniversalDetector();
    mozilla.handleData(sample);
    mozilla.dataEnd();
    String guess = mozilla.getDetectedCharset();
    boolean multiByte = guess != null && guess.matches("EUC-.*|SHIFT_JIS|GB18030|BIG5");
    if (sure && !multiByte && best.equals("windows-1256")) {
      return best;
    }
    return guess != null ? guess : sure ? best : WESTERN;
  }

  /** Returns the text near bytes outside ASCII. Markup and scripts would pass for English. */
  private static byte[] sample(byte[] bytes) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    int end = 0;
    for (int high = Utf8.asciiEnd(bytes, 0);
        high < bytes.length && sample.size() < MAX_SAMPLE;
        high = Utf8.asciiEnd(bytes, end)) {
      int start = high;
      while (start > Math.max(end, high - CONTEXT) && !isDelimiter(bytes[start - 1])) {
        start--;
      }
      int last = high;
      end = high;
      while (end < bytes.length
          && end - last < CONTEXT
          && end - start < MAX_SAMPLE
          && !isDelimiter(bytes[end])) {
        last = bytes[end] < 0 ? end : last;
        end++;
      }
      sample.write(bytes, start, end - start);
      sample.write(' ');
    }
    return sample.toByteArray();
  }

  /** No encoding in question uses these bytes within a character. */
  private static boolean isDelimiter(byte b) {
    return b == '<' || b == '>' || b == '"' || b == '\n';
  }

  /** In the Latin script, even the words that have accents are mostly ASCII. */
  private static boolean hasLatinWords(byte[] sample) {
    int ascii = 0;
    int other = 0;
    int wordAscii = 0;
    int wordOther = 0;
    for (byte b : sample) {
      if (b < 0) {
        wordOther++;
      } else if (b >= '@') {
        wordAscii++;
      } else {
        // A sign such as © or a dash, standing alone, says nothing of the script.
        if (wordOther > 0 && wordOther + wordAscii > 1) {
          ascii += wordAscii;
          other += wordOther;
        }
        wordAscii = 0;
        wordOther = 0;
      }
    }
    return ascii >= other || other < 4;
  }
}
