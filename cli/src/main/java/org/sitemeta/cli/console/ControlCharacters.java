package org.sitemeta.cli.console;

import java.util.HexFormat;

/** Keeps a stranger's text from moving the cursor, setting the title or reordering a line. */
public final class ControlCharacters {
  private ControlCharacters() {}

  /**
   * Writes each control character as JSON would. Applied to one line of JSON, it changes no value.
   */
  public static String inert(String text) {
    StringBuilder escaped = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (controls(c)) {
        if (escaped == null) {
          escaped = new StringBuilder(text.length() + 16).append(text, 0, i);
        }
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? text : escaped.toString();
  }

  /** C0, DEL and C1; the line separators; the bidirectional overrides and isolates. */
  private static boolean controls(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
