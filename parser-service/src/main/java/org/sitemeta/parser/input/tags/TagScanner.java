package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.sitemeta.common.text.Keywords;

/**
 * A cursor over the tags of a page, by the HTML standard's tokenizer rules. It builds no tree, and
 * copies nothing until it is asked for a value. Names are compared as {@linkplain #name numbers}.
 */
public final class TagScanner {
  private static final int MAX_NAME = 9;
  private static final int MAX_ATTRIBUTES = 128;

  static final long SCRIPT = name("script");
  static final long TITLE = name("title");
  private static final long SVG = name("svg");
  private static final long IMAGE = name("image");
  private static final long IMG = name("img");
  private static final long[] TEXT_ELEMENTS = {
    SCRIPT,
    TITLE,
    name("style"),
    name("textarea"),
    name("iframe"),
    name("xmp"),
    name("noembed"),
    name("noframes")
  };

  private final byte[] utf8;

  /** The same bytes, because a string finds a character many times faster than a loop. */
  private final String view;

  private final int limit;
  private final RawText rawText;
  private long[] keys = new long[8];

  /** For each key, where its value starts and ends. */
  private int[] values = new int[16];

  /** For each key, where its name starts. */
  private int[] keyStarts = new int[8];

  private int position;
  private int lastTagEnd;
  private int textStart;
  private int start;
  private int contentStart;
  private long name;
  private int attributes;

  private boolean inSvg;

  TagScanner(byte[] utf8) {
    this(utf8, new String(utf8, ISO_8859_1), 0, utf8.length);
  }

  private TagScanner(byte[] utf8, String view, int from, int limit) {
    this.utf8 = utf8;
    this.view = view;
    this.position = from;
    this.limit = limit;
    rawText = new RawText(view, limit);
  }

  /** A lower-case name of up to nine characters as a number. An end tag's is the negative. */
  public static long name(String name) {
    long packed = 0;
    for (int i = 0; i < name.length(); i++) {
      packed = pack(packed, name.charAt(i));
    }
    return packed;
  }

  /** A cursor of its own over a part of the page. */
  public TagScanner part(int from, int until) {
    return new TagScanner(utf8, view, from, until);
  }

  /** Moves to the next start or end tag. Returns false when there is none. */
  public boolean next() {
    lastTagEnd = position;
    textStart = position;
    while (position < limit) {
      start = utf8[position] == '<' ? position : find('<', position);
      boolean closing = at(start + 1) == '/';
      int first = closing ? start + 2 : start + 1;
      if (isLetter(at(first))) {
        return readTag(first, closing);
      }
      position = rawText.afterNonTag(start, inSvg);
      textStart = position > start + 1 ? position : textStart;
    }
    start = limit;
    return false;
  }

  public long name() {
    return name;
  }

  /** The text between the last tag and this one or the end, with references left as they are. */
  public String textBefore() {
    return textStart < start ? text(textStart, start) : "";
  }

  /** As {@link #textBefore}, with the text before comments too. */
  public String textSinceTag() {
    if (lastTagEnd == textStart) {
      return textBefore();
    }
    StringBuilder all = new StringBuilder();
    int from = lastTagEnd;
    for (int open = find('<', from); open < Math.min(textStart, limit); ) {
      int end = rawText.afterNonTag(open, inSvg || name == -SVG);
      if (end > open + 1) {
        all.append(text(from, open));
        from = end;
      }
      open = find('<', end);
    }
    return all.append(textBefore()).toString();
  }

  /** As {@link #attribute(long)}, for a lower-case name of any length. */
  public String attribute(String key) {
    if (key.length() <= MAX_NAME) {
      return attribute(name(key));
    }
    for (int i = 0; i < attributes; i++) {
      if (keys[i] == 0 && view.regionMatches(true, keyStarts[i], key, 0, key.length())) {
        int after = at(keyStarts[i] + key.length());
        if (after <= ' ' || after == '=' || after == '/' || after == '>') {
          return value(i);
        }
      }
    }
    return "";
  }

  /** Returns the groups that have a word in the attribute's value, as it is written. */
  public int keywordsInAttribute(long key, Keywords keywords) {
    int i = indexOfAttribute(key);
    return i < 0 ? 0 : keywords.groupsIn(utf8, values[2 * i], values[2 * i + 1]);
  }

  /** Whether a part of the page, as it is written, holds one of the words. */
  public boolean mentions(Keywords keywords, int from, int until) {
    return keywords.groupsIn(utf8, from, Math.min(until, limit)) != 0;
  }

  /** The whole page, which must not be changed. */
  public byte[] utf8() {
    return utf8;
  }

  /** Where the text between the last tag and this one starts, or -1 if a comment is in it. */
  public int unbrokenTextStart() {
    return lastTagEnd == textStart ? textStart : -1;
  }

  /** Whether this tag ends with a slash. */
  public boolean closesItself() {
    return at(contentStart - 2) == '/';
  }

  /** The decoded and stripped value of the attribute, or the empty string. */
  public String attribute(long key) {
    int i = indexOfAttribute(key);
    return i < 0 ? "" : value(i);
  }

  /** Whether the tag has the attribute, with or without a value. */
  public boolean hasAttribute(long key) {
    return indexOfAttribute(key) >= 0;
  }

  private int indexOfAttribute(long key) {
    for (int i = 0; i < attributes; i++) {
      if (keys[i] == key) {
        return i;
      }
    }
    return -1;
  }

  /** Replaces character references as in an attribute's value. */
  public static String decode(String text) {
    return CharacterReferences.decode(text, true);
  }

  int attributes() {
    return attributes;
  }

  long key(int index) {
    return keys[index];
  }

  String value(int index) {
    return decode(text(values[2 * index], values[2 * index + 1])).strip();
  }

  /**
   * Whether a word of the attribute's value starts with one of the prefixes, of two letters or
   * more.
   */
  boolean hasWordStarting(int index, byte[][] prefixes) {
    byte[] page = utf8;
    int end = values[2 * index + 1];
    for (int i = values[2 * index]; i + 1 < end; i++) {
      for (byte[] prefix : prefixes) {
        if (page[i] == prefix[0]
            && page[i + 1] == prefix[1]
            && Arrays.equals(page, i, Math.min(end, i + prefix.length), prefix, 0, prefix.length)) {
          return true;
        }
      }
      while (i < end && (page[i] & 0xff) > ' ') {
        i++;
      }
    }
    return false;
  }

  /** Where this tag starts. */
  public int start() {
    return start;
  }

  /** The text inside this script or title, as written. */
  String content() {
    return text(contentStart, position);
  }

  /** Whether the content starts with the ASCII text, after any white space. */
  boolean contentStartsWith(String text) {
    return view.startsWith(text, afterSpace(contentStart));
  }

  /** Where this tag ends. */
  public int contentStart() {
    return contentStart;
  }

  /** Moves to this element's end tag. If it has none, stays and returns false. */
  boolean skipElement() {
    long element = name;
    int resume = start;
    for (int depth = 1; next(); ) {
      depth += name == element ? 1 : name == -element ? -1 : 0;
      if (depth == 0) {
        return true;
      }
    }
    position = resume;
    next();
    return false;
  }

  private boolean readTag(int first, boolean closing) {
    int i = first;
    long packed = 0;
    for (int c = at(i); c > ' ' && c != '/' && c != '>'; c = at(++i)) {
      packed = pack(packed, c);
    }
    name = i - first > MAX_NAME ? 0 : closing ? -packed : packed;
    attributes = 0;
    boolean slash = false;
    for (int c = at(i); c != '>'; c = at(i)) {
      slash = c == '/';
      i = c <= ' ' || slash ? i + 1 : readAttribute(i);
    }
    position = i + 1;
    contentStart = position;
    if (name == SVG || name == -SVG) {
      inSvg = name == SVG && !slash;
    } else if (name == IMAGE && !inSvg) {
      name = IMG;
    } else if (holdsText(name)) {
      int length = (Long.SIZE - Long.numberOfLeadingZeros(name)) / 7;
      // XHTML closes even a script with a slash, but in HTML an end tag shows that it was not
      // meant.
      if (!slash || rawText.endTagComesNext(position, first, length)) {
        position = Math.max(position, rawText.endTag(position, first, length, name == SCRIPT));
      }
    }
    return i < limit;
  }

  /** What these hold is not markup. */
  private static boolean holdsText(long name) {
    for (long each : TEXT_ELEMENTS) {
      if (name == each) {
        return true;
      }
    }
    return false;
  }

  private int readAttribute(int from) {
    if (attributes == keys.length && attributes < MAX_ATTRIBUTES) {
      keys = Arrays.copyOf(keys, 4 * attributes);
      values = Arrays.copyOf(values, 8 * attributes);
      keyStarts = Arrays.copyOf(keyStarts, 4 * attributes);
    }
    if (attributes < keyStarts.length) {
      keyStarts[attributes] = from;
    }
    int i = from + 1;
    long key = pack(0, at(from));
    for (int c = at(i); c > ' ' && c != '=' && c != '/' && c != '>'; c = at(++i)) {
      key = pack(key, c);
    }
    key = i - from > MAX_NAME ? 0 : key;
    i = afterSpace(i);
    if (at(i) != '=') {
      keep(key, i, i);
      return i;
    }
    int value = afterSpace(i + 1);
    int quote = at(value);
    if (quote == '"' || quote == '\'') {
      i = find(quote, value + 1);
      keep(key, value + 1, i);
      return i + 1;
    }
    i = value;
    while (at(i) > ' ' && at(i) != '>') {
      i++;
    }
    keep(key, value, i);
    return i;
  }

  private void keep(long key, int from, int until) {
    if (attributes < keys.length) {
      keys[attributes] = key;
      values[2 * attributes] = from;
      values[2 * attributes++ + 1] = until;
    }
  }

  private static boolean isLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  private int find(int c, int from) {
    int found = view.indexOf(c, from);
    return found < 0 ? limit : Math.min(found, limit);
  }

  private int afterSpace(int from) {
    int i = from;
    while (at(i) <= ' ') {
      i++;
    }
    return i;
  }

  String text(int from, int until) {
    return new String(utf8, from, until - from, UTF_8);
  }

  /** Past the end stands a closing bracket, which stops every loop. */
  private int at(int index) {
    return index < limit ? utf8[index] & 0xff : '>';
  }

  private static long pack(long packed, int c) {
    return (packed << 7) | (c >= 'A' && c <= 'Z' ? c | 0x20 : Math.min(c, 0x7f));
  }
}
