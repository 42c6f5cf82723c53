package org.sitemeta.parser.discovery;

import java.util.List;
import org.jsoup.parser.Parser;

/**
 * A cursor over the tags of a page, by the HTML standard's tokenizer rules. It builds no tree, and
 * copies nothing until it is asked for a value.
 */
final class Tags {
  /** Elements whose content is not markup, or not part of the page. */
  private static final List<String> OPAQUE =
      List.of("script", "style", "title", "textarea", "template", "iframe", "xmp");

  private final String html;
  private int position;
  private int textStart;
  private int start;
  private int nameEnd;

  /** The tag's closing bracket. */
  private int end;

  private int keyStart;
  private int keyEnd;
  private int valueStart;
  private int valueEnd;

  Tags(String html) {
    this.html = html;
  }

  /** Moves to the next start or end tag. Returns false at the page's end. */
  boolean next() {
    textStart = position;
    while ((start = html.indexOf('<', position)) >= 0) {
      int first = at(start + 1) == '/' ? start + 2 : start + 1;
      if (isLetter(at(first))) {
        return readTag(first);
      }
      if (html.startsWith("<!--", start)) {
        position = after("-->", start + 2);
        textStart = position;
      } else {
        position = start + 1;
      }
    }
    return false;
  }

  /** Whether this is the tag of that lower-case name, as in {@code a} or {@code /a}. */
  boolean is(String name) {
    return equalsAt(start + 1, nameEnd, name);
  }

  /** The text between the last tag and this one, cut to the length and not decoded. */
  String textBefore(int limit) {
    int from = textStart;
    while (from < start && html.charAt(from) <= ' ') {
      from++;
    }
    return html.substring(Math.max(textStart, from - 1), Math.min(start, from + limit));
  }

  /** The decoded and stripped value of the attribute, or the empty string. */
  String attribute(String name) {
    for (int i = readAttribute(nameEnd); keyEnd > keyStart; i = readAttribute(i)) {
      if (equalsAt(keyStart, keyEnd, name)) {
        return decode(html.substring(valueStart, valueEnd)).strip();
      }
    }
    return "";
  }

  static String decode(String text) {
    return text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, true);
  }

  private boolean readTag(int first) {
    nameEnd = first;
    while (!endsName(at(nameEnd))) {
      nameEnd++;
    }
    end = nameEnd;
    do {
      end = readAttribute(end);
    } while (keyEnd > keyStart);
    position = end + 1;
    if (nameEnd - first >= 3 && at(end - 1) != '/') {
      for (int i = 0; i < OPAQUE.size(); i++) {
        if (is(OPAQUE.get(i))) {
          skipToEndTag(OPAQUE.get(i));
        }
      }
    }
    return end < html.length();
  }

  /** Reads one attribute and returns where it ends. At the tag's end its key is empty. */
  private int readAttribute(int from) {
    int i = from;
    while (at(i) <= ' ' || at(i) == '/') {
      i++;
    }
    keyStart = i;
    while (!endsName(at(i)) && (at(i) != '=' || i == keyStart)) {
      i++;
    }
    keyEnd = i;
    i = afterSpace(i);
    if (at(i) != '=') {
      valueStart = i;
      valueEnd = i;
      return i;
    }
    i = afterSpace(i + 1);
    char quote = at(i);
    if (quote == '"' || quote == '\'') {
      valueStart = i + 1;
      valueEnd = html.indexOf(quote, valueStart);
      return valueEnd < 0 ? html.length() : valueEnd + 1;
    }
    valueStart = i;
    while (at(i) > ' ' && at(i) != '>') {
      i++;
    }
    valueEnd = i;
    return i;
  }

  private void skipToEndTag(String name) {
    int close = html.indexOf("</", position);
    while (close >= 0 && !html.regionMatches(true, close + 2, name, 0, name.length())) {
      close = html.indexOf("</", close + 2);
    }
    position = close < 0 ? html.length() : close;
  }

  private int after(String mark, int from) {
    int found = html.indexOf(mark, from);
    return found < 0 ? html.length() : found + mark.length();
  }

  private int afterSpace(int from) {
    int i = from;
    while (at(i) <= ' ') {
      i++;
    }
    return i;
  }

  private boolean equalsAt(int from, int until, String name) {
    return until - from == name.length() && html.regionMatches(true, from, name, 0, until - from);
  }

  /** Past the end stands a closing bracket, which stops every loop. */
  private char at(int index) {
    return index < html.length() ? html.charAt(index) : '>';
  }

  private static boolean endsName(char c) {
    return c <= ' ' || c == '/' || c == '>';
  }

  private static boolean isLetter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }
}
