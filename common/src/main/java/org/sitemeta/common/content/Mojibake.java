package org.sitemeta.common.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Repairs UTF-8 that was once read as Latin-1 or Windows-1252 and saved again, such as "Â©". */
public final class Mojibake {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String TRAILING = "[\\x80-\\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";
  private static final Pattern SEQUENCE =
      Pattern.compile("[ÂÃÅ]" + TRAILING + "|â" + TRAILING + "{2}|Â(?= |$)");

  private Mojibake() {}

  public static String repair(String text) {
    if (text.indexOf('Â') < 0 && text.indexOf('Ã') < 0 && text.indexOf('â') < 0) {
      return text;
    }
    return SEQUENCE
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(decode(found.group())));
  }

  private static String decode(String sequence) {
    if (sequence.length() == 1) {
      // Its second byte was a no-break space, which has since been folded.
      return "";
    }
    byte[] bytes = sequence.getBytes(WINDOWS);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = sequence.charAt(i) <= 0xff ? (byte) sequence.charAt(i) : bytes[i];
    }
    return new String(bytes, UTF_8);
  }
}
