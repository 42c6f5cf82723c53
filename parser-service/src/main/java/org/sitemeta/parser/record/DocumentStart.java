package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.Bytes;

/** What the start of a document shows of its format. Looking costs no decoding. */
public final class DocumentStart {
  private static final Set<String> HTML_STARTS =
      Set.of(
          ("html head body title meta link base script style noscript div span p a b i u br hr h1"
                  + " h2 h3 h4 h5 h6 table center font pre ul ol dl form img iframe frameset main"
                  + " header footer nav section article aside address figure blockquote strong em"
                  + " time")
              .split(" ", -1));

  private final byte[] bytes;
  private final @Nullable String contentType;
  private final int start;
  private String root = "";
  private boolean htmlDoctype;
  private boolean declared;
  private boolean cutOff;

  /** The bytes are in an encoding that keeps ASCII as it is. */
  DocumentStart(byte[] bytes, @Nullable String contentType) {
    this.bytes = bytes;
    this.contentType = contentType;
    start = skipBlank(Bytes.lateDeclaration(bytes));
    findRoot();
  }

  /** Returns the first element's local name in lower case; empty if it is no markup. */
  public String root() {
    return root;
  }

  public boolean isEmpty() {
    return start == bytes.length;
  }

  public boolean isJsonObject() {
    int i = start;
    while (Bytes.startsWith(bytes, i, "//") || Bytes.startsWith(bytes, i, "/*")) {
      i = skipBlank(Bytes.after(bytes, bytes[i + 1] == '/' ? "\n" : "*/", i + 2));
    }
    return Bytes.at(bytes, i) == '{';
  }

  /** Tells a page, or a piece of one. Content-Type counts only for what has tags and no root. */
  public boolean isHtml() {
    if (htmlDoctype || HTML_STARTS.contains(root)) {
      return true;
    }
    if (isJsonObject() || declared) {
      return false;
    }
    // A server's warning or a stray word may come before the page.
    String head = root.isEmpty() || root.contains("-") ? head(4096).toLowerCase(Locale.ROOT) : "";
    boolean servedAsHtml =
        contentType != null && contentType.toLowerCase(Locale.ROOT).contains("html");
    return head.contains("<html")
        || head.contains("<!doctype html")
        || (servedAsHtml && (head.contains("<body") || head.contains("<head")));
  }

  /** Tells whether an XML declaration is followed by no whole start tag. */
  public boolean isCutOff() {
    return declared && cutOff;
  }

  /** Returns the first bytes after any white space, one character a byte. */
  public String head(int length) {
    return new String(bytes, start, Math.min(length, bytes.length - start), ISO_8859_1);
  }

  /** Looks through the whole document for ASCII text. */
  public boolean contains(String text) {
    return Bytes.indexOf(bytes, text, start) >= 0;
  }

  /** Looks through the whole document for a start tag with one of these lower-case local names. */
  public boolean hasElement(String... names) {
    for (int i = Bytes.indexOf(bytes, "<", start); i >= 0; i = Bytes.indexOf(bytes, "<", i + 1)) {
      if (Bytes.startsWith(bytes, i, "<![CDATA[")) {
        i = Bytes.after(bytes, "]]>", i) - 1;
      } else if (Bytes.startsWith(bytes, i, "<!--")) {
        i = Bytes.after(bytes, "-->", i) - 1;
      } else if (isOneOf(names, i + 1, Bytes.nameEnd(bytes, i + 1))) {
        return true;
      }
    }
    return false;
  }

  private boolean isOneOf(String[] names, int from, int end) {
    for (String name : names) {
      int local = end - name.length();
      if ((local == from || (local > from && bytes[local - 1] == ':'))
          && Bytes.startsWithIgnoringCase(bytes, local, name)) {
        return true;
      }
    }
    return false;
  }

  private void findRoot() {
    int i = start;
    while (Bytes.at(bytes, i) == '<') {
      if (Bytes.startsWith(bytes, i, "<?")) {
        declared |= Bytes.startsWithIgnoringCase(bytes, i, "<?xml");
        i = Bytes.after(bytes, ">", i);
      } else if (Bytes.startsWith(bytes, i, "<!--")) {
        i = Bytes.after(bytes, "-->", i);
      } else if (Bytes.startsWith(bytes, i, "<!")) {
        htmlDoctype |=
            Bytes.startsWithIgnoringCase(bytes, i, "<!doctype")
                && Bytes.startsWithIgnoringCase(bytes, skipBlank(i + 9), "html");
        i = Bytes.afterDoctype(bytes, i);
      } else {
        int end = Bytes.nameEnd(bytes, i + 1);
        String name = new String(bytes, i + 1, Math.min(end - i - 1, 100), ISO_8859_1);
        root = name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
        cutOff = Bytes.indexOf(bytes, ">", end) < 0;
        return;
      }
      i = skipBlank(i);
    }
    cutOff = i >= bytes.length;
  }

  private int skipBlank(int from) {
    int i = from;
    while (i < bytes.length) {
      if (Bytes.isBom(bytes, i)) {
        i += 3;
      } else if (Bytes.at(bytes, i) <= ' ') {
        i++;
      } else {
        break;
      }
    }
    return i;
  }
}
