package org.sitemeta.parser.html.plain;

import java.util.Arrays;

/** Gathers text in lines, with single spaces between words and no empty line. */
final class LineBuffer {

  private char[] chars = new char[4096];
  private int length;

  int length() {
    return length;
  }

  /** Adds the text. Any white space is a space, and invisible characters are left out. */
  void append(String text) {
    makeRoom(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ' || (c >= 0xa0 && Character.isSpaceChar(c))) {
        space();
      } else if (c < 0xa0 || Character.getType(c) != Character.FORMAT) {
        chars[length++] = c;
      }
    }
  }

  /**
   * Adds text that is ASCII and has no character reference, as most is.
   *
   * @return false, with nothing added, for any other
   */
  boolean appendPlain(byte[] utf8, int from, int until) {
    makeRoom(until - from);
    char[] out = chars;
    int end = length;
    boolean inWord = last() > ' ';
    for (int i = from; i < until; i++) {
      byte b = utf8[i];
      if (b > ' ' && b != '&') {
        out[end++] = (char) b;
        inWord = true;
      } else if (b < 0 || b == '&') {
        return false;
      } else if (inWord) {
        out[end++] = ' ';
        inWord = false;
      }
    }
    length = end;
    return true;
  }

  void space() {
    if (last() > ' ') {
      makeRoom(1);
      chars[length++] = ' ';
    }
  }

  void breakLine() {
    if (last() == ' ') {
      chars[length - 1] = '\n';
    } else if (last() != '\n') {
      makeRoom(1);
      chars[length++] = '\n';
    }
  }

  /** Tells whether more than a space has been added since it had that length. */
  boolean hasWordAfter(int formerLength) {
    return length > formerLength + 1 || (length > formerLength && last() > ' ');
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }

  private char last() {
    return length == 0 ? '\n' : chars[length - 1];
  }

  private void makeRoom(int more) {
    if (length + more > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(length + more, 2 * chars.length));
    }
  }
}
