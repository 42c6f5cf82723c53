package org.sitemeta.parser.text;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Turns a piece of HTML into the text that a reader would see, without building a tree. */
public final class PlainText {
  private static final Set<String> BREAKS =
      Set.of(
          ("address article aside blockquote br dd div dl dt figcaption figure footer h1 h2 h3 h4"
                  + " h5 h6 header hr li main nav ol p pre section table td th tr ul")
              .split(" ", -1));

  private PlainText() {}

  /** Returns the text with white space normalized, or null if there is none. */
  public static @Nullable String ofHtml(@Nullable String html) {
    if (html == null || (html.indexOf('<') < 0 && html.indexOf('&') < 0)) {
      return ofText(html);
    }
    StringBuilder out = new StringBuilder(html.length());
    int lastClose = html.lastIndexOf('>');
    int ampersand = html.indexOf('&');
    int i = 0;
    while (i < html.length()) {
      int tag = html.indexOf('<', i);
      int end = tag < 0 ? html.length() : tag;
      while (ampersand >= 0 && ampersand < end) {
        if (ampersand >= i) {
          i = reference(html, ampersand, out.append(html, i, ampersand));
        }
        ampersand = html.indexOf('&', Math.max(i, ampersand + 1));
      }
      // A whole string is copied at once, and a part of one by characters.
      out.append(html.substring(i, end));
      if (tag >= 0 && tag > lastClose) {
        out.append('<');
        i = tag + 1;
      } else {
        i = tag < 0 ? end : tag(html, tag, out);
      }
    }
    return ofText(out.toString().trim());
  }

  /**
   * Reads what should be plain text: as HTML only if it has an end tag, but with its references.
   */
  public static @Nullable String ofTextOrHtml(String text) {
    return ofHtml(text.contains("</") ? text : text.replace("<", "&lt;"));
  }

  /**
   * Normalizes white space. A C1 control is taken for the windows-1252 character that was meant.
   */
  public static @Nullable String ofText(@Nullable String text) {
    if (text != null && Texts.isNormalized(text)) {
      return text;
    }
    for (int i = 0; text != null && i < text.length(); i++) {
      if (isC1(text.charAt(i))) {
        return Texts.normalizeSpace(withoutC1(text.toCharArray()));
      }
    }
    return Texts.normalizeSpace(text);
  }

  private static String withoutC1(char[] chars) {
    for (int i = 0; i < chars.length; i++) {
      if (isC1(chars[i])) {
        char meant =
            new String(new byte[] {(byte) chars[i]}, Charset.forName("windows-1252")).charAt(0);
        chars[i] = meant == 0xfffd ? ' ' : meant;
      }
    }
    return new String(chars);
  }

  private static boolean isC1(char c) {
    return (c & 0xffe0) == 0x80;
  }

  /** Appends what the reference at the index stands for, and returns the index after it. */
  private static int reference(String html, int start, StringBuilder out) {
    int end = start + 1;
    while (end < html.length()
        && (Character.isLetterOrDigit(html.charAt(end)) || html.charAt(end) == '#')) {
      end++;
    }
    end += html.startsWith(";", end) ? 1 : 0;
    String reference = html.substring(start, end);
    out.append(
        switch (reference) {
          case "&", "&amp;" -> "&";
          case "&lt;" -> "<";
          case "&gt;" -> ">";
          case "&quot;" -> "\"";
          case "&nbsp;" -> " ";
          default -> lessCommon(reference, html.startsWith("=", end));
        });
    return end;
  }

  private static String lessCommon(String reference, boolean inQuery) {
    if (reference.startsWith("&#") && reference.endsWith(";")) {
      Integer code = Texts.number(reference.substring(2, reference.length() - 1));
      if (code != null && code >= ' ' && code < 0xd800 && (code < 0x7f || code >= 0xa0)) {
        return Character.toString(code);
      }
    }
    return inQuery && !reference.endsWith(";")
        ? reference
        : Parser.unescapeEntities(reference, true);
  }

  /** Passes over the markup at the index, and returns the index after it. */
  private static int tag(String html, int start, StringBuilder out) {
    if (html.startsWith("<!--", start)) {
      return after(html, "-->", start);
    }
    boolean closing = html.startsWith("/", start + 1);
    int nameStart = start + (closing ? 2 : 1);
    boolean declaration = html.charAt(nameStart) == '!' || html.charAt(nameStart) == '?';
    char first = html.charAt(declaration ? nameStart + 1 : nameStart);
    if ((first >= 128 || !Character.isLetter(first)) && !(declaration && first == '[')) {
      out.append('<');
      return start + 1;
    }
    int nameEnd = nameStart;
    while (nameEnd < html.length() && Character.isLetterOrDigit(html.charAt(nameEnd))) {
      nameEnd++;
    }
    String name = html.substring(nameStart, nameEnd).toLowerCase(Locale.ROOT);
    int end = tagEnd(html, nameEnd);
    if (!out.isEmpty() && out.charAt(out.length() - 1) != ' ' && BREAKS.contains(name)) {
      out.append(' ');
    }
    boolean hidden = name.equals("script") || name.equals("style");
    return hidden && !closing && !html.startsWith("/>", end - 2) ? endTag(html, name, end) : end;
  }

  private static int tagEnd(String html, int from) {
    int i = from;
    while (i < html.length()) {
      char c = html.charAt(i++);
      if (c == '>') {
        break;
      }
      if (c == '=' && i < html.length() && (html.charAt(i) == '"' || html.charAt(i) == '\'')) {
        i = Math.max(i, html.indexOf(html.charAt(i), i + 1)) + 1;
      }
    }
    return i;
  }

  private static int endTag(String html, String name, int from) {
    for (int i = html.indexOf("</", from); i >= 0; i = html.indexOf("</", i + 2)) {
      if (html.regionMatches(true, i + 2, name, 0, name.length())) {
        return after(html, ">", i);
      }
    }
    return html.length();
  }

  private static int after(String html, String mark, int from) {
    int index = html.indexOf(mark, from);
    return index < 0 ? html.length() : index + mark.length();
  }
}
