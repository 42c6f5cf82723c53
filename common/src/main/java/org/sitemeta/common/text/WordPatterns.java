package org.sitemeta.common.text;

import java.util.regex.Pattern;

/**
 * Compiles regular expressions whose {@code \b} knows the letters of every script. Since Java 19 a
 * plain one knows only ASCII, and finds a boundary inside "Tölz". The flag for a whole expression
 * would change {@code \d} and {@code \w} too.
 */
public final class WordPatterns {
  private WordPatterns() {}

  public static Pattern compile(String regex) {
    return Pattern.compile(regex.replace("\\b", "(?U:\\b)"));
  }
}
