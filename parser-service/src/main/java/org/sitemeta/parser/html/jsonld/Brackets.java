package org.sitemeta.parser.html.jsonld;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The open objects and arrays of a block under repair. A closer is dropped or added only where the
 * count over the whole block shows that there is one too many or too few.
 */
final class Brackets {
  private final Deque<Character> expected = new ArrayDeque<>();
  private final StringBuilder json;
  private int extraBraces;
  private int extraSquares;

  /** Where the last closing brace stands in the output. */
  private int lastBrace = -1;

  Brackets(String text, StringBuilder json) {
    this.json = json;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '{' -> extraBraces--;
        case '}' -> extraBraces++;
        case '[' -> extraSquares--;
        case ']' -> extraSquares++;
        default -> {}
      }
    }
  }

  boolean atTop() {
    return expected.isEmpty();
  }

  boolean inObject() {
    return !atTop() && expected.element() == '}';
  }

  boolean inArray() {
    return !atTop() && expected.element() == ']';
  }

  void open(char opener) {
    expected.push(opener == '{' ? '}' : ']');
  }

  /** Passes over the closer if it closes nothing, and tells whether it did. */
  boolean dropIfStray(char closer) {
    boolean stray = atTop() || (expected.element() != closer && extra(closer) > 0);
    if (stray) {
      count(closer, -1);
    }
    return stray;
  }

  /** Writes a closer that was left out before this one, and tells whether it did. */
  boolean addIfMissing(char closer) {
    char wanted = expected.element();
    boolean missing = wanted != closer && extra(wanted) < 0;
    if (missing) {
      count(wanted, 1);
      close(wanted);
    }
    return missing;
  }

  void close(char closer) {
    expected.poll();
    lastBrace = closer == '}' ? json.length() : -1;
    json.append(closer);
  }

  /** Takes back a brace that ended an object too early, and tells whether it could. */
  boolean reopenObject() {
    if (lastBrace < 0 || extraBraces <= 0) {
      return false;
    }
    json.setCharAt(lastBrace, ' ');
    lastBrace = -1;
    extraBraces--;
    expected.push('}');
    return true;
  }

  /** Notes that a value has started, after which the last brace is certain. */
  void valueStarted() {
    lastBrace = -1;
  }

  private int extra(char closer) {
    return closer == '}' ? extraBraces : extraSquares;
  }

  private void count(char closer, int change) {
    extraBraces += closer == '}' ? change : 0;
    extraSquares += closer == ']' ? change : 0;
  }
}
