package org.sitemeta.parser.text;

/** Finds ASCII markup in bytes that are not decoded. No index is out of bounds. */
public final class Bytes {
  private Bytes() {}

  /** Returns the unsigned byte, or -1 past the end. */
  public static int at(byte[] bytes, int index) {
    return index < bytes.length ? bytes[index] & 0xff : -1;
  }

  public static boolean isBom(byte[] bytes, int index) {
    return at(bytes, index) == 0xef && at(bytes, index + 1) == 0xbb && at(bytes, index + 2) == 0xbf;
  }

  public static boolean startsWith(byte[] bytes, int index, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at(bytes, index + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static boolean startsWithIgnoringCase(byte[] bytes, int index, String lowerCase) {
    for (int i = 0; i < lowerCase.length(); i++) {
      int b = at(bytes, index + i);
      if ((b >= 'A' && b <= 'Z' ? b | 0x20 : b) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns where the text next starts, or -1. */
  public static int indexOf(byte[] bytes, String text, int from) {
    char first = text.charAt(0);
    int i = from;
    while (i < bytes.length) {
      if (i <= bytes.length - Long.BYTES) {
        long found = Utf8.find(Utf8.word(bytes, i), first);
        if (found == 0) {
          i += Long.BYTES;
          continue;
        }
        i += Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
      if (startsWith(bytes, i, text)) {
        return i;
      }
      i++;
    }
    return -1;
  }

  /** Returns the index after the next such text, or the length if there is none. */
  public static int after(byte[] bytes, String text, int from) {
    int index = indexOf(bytes, text, from);
    return index < 0 ? bytes.length : index + text.length();
  }

  /** Returns the index after the XML name that starts here, which is the same if none does. */
  public static int nameEnd(byte[] bytes, int from) {
    int i = from;
    while (i < bytes.length) {
      int b = bytes[i];
      boolean starts = b < 0 || ((b | 0x20) >= 'a' && (b | 0x20) <= 'z') || b == '_';
      if (!starts && (i == from || !((b >= '0' && b <= ':') || b == '-' || b == '.'))) {
        break;
      }
      i++;
    }
    return i;
  }

  /** Returns where an XML declaration follows a server's warnings, or 0 if none does. */
  public static int lateDeclaration(byte[] bytes) {
    int first = 0;
    while (first < bytes.length && at(bytes, first) <= ' ') {
      first++;
    }
    // PHP starts a warning with a line break.
    boolean text = at(bytes, first) != '<' && at(bytes, first) != '{' && !isBom(bytes, first);
    if (text || startsWith(bytes, first, "<br")) {
      int end = Math.min(bytes.length, 2048);
      for (int i = first; i < end; i++) {
        if (bytes[i] == '<' && startsWith(bytes, i, "<?xml ")) {
          return i;
        }
      }
    }
    return 0;
  }

  /** Returns the index after the DOCTYPE that starts here, with its internal subset. */
  public static int afterDoctype(byte[] bytes, int from) {
    boolean inSubset = false;
    int i = from;
    while (i < bytes.length && (inSubset || bytes[i] != '>')) {
      if (bytes[i] == '"' || bytes[i] == '\'') {
        i = after(bytes, bytes[i] == '"' ? "\"" : "'", i + 1);
      } else if (startsWith(bytes, i, "<!--")) {
        i = after(bytes, "-->", i);
      } else {
        inSubset = bytes[i] == '[' || (inSubset && bytes[i] != ']');
        i++;
      }
    }
    return Math.min(i + 1, bytes.length);
  }
}
