package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the names that a document gives its encoding, and what browsers take them to mean. */
final class CharsetLabels {
  private static final Pattern CHARSET =
      Pattern.compile("charset\\s*=\\s*[\"']?\\s*([\\w.:-]{1,40})", Pattern.CASE_INSENSITIVE);
  private static final Pattern DECLARATION =
      Pattern.compile(
          "<\\?xml\\s[^>]{0,200}?encoding\\s*=[^\\w>]{0,8}([\\w.:-]{1,40})",
          Pattern.CASE_INSENSITIVE);
  private static final String USUAL_DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"";
  private static final int PROBE_BYTES = 4096;

  private CharsetLabels() {}

  static @Nullable String ofContentType(@Nullable String contentType) {
    int equals = contentType == null ? -1 : contentType.indexOf('=');
    if (contentType == null || equals < 0) {
      return null;
    }
    if (contentType.startsWith("charset=utf-8", equals - 7) && contentType.length() == equals + 6) {
      return "utf-8";
    }
    Matcher label = CHARSET.matcher(contentType);
    return label.find() ? label.group(1) : null;
  }

  /** Returns the encoding of the XML declaration, or else of an HTML {@code meta}. */
  static @Nullable String inDocument(byte[] bytes, Charset family) {
    if (Bytes.startsWith(bytes, 0, USUAL_DECLARATION)) {
      return "UTF-8";
    }
    String head = new String(bytes, 0, Math.min(bytes.length, PROBE_BYTES), family).stripLeading();
    Matcher declaration = DECLARATION.matcher(head);
    if (declaration.lookingAt()) {
      return declaration.group(1);
    }
    String lower = head.toLowerCase(Locale.ROOT);
    // A feed may quote a page, meta and all.
    boolean markup = head.startsWith("<") && !lower.startsWith("<?xml");
    return markup || lower.contains("<html") ? inMeta(bytes) : null;
  }

  /** Looks through the whole head, and through the first bytes even if the body has begun. */
  private static @Nullable String inMeta(byte[] bytes) {
    boolean inBody = false;
    for (int i = Bytes.indexOf(bytes, "<", 0);
        i >= 0 && (!inBody || i < PROBE_BYTES);
        i = Bytes.indexOf(bytes, "<", i + 1)) {
      if (Bytes.startsWith(bytes, i, "<!--")) {
        i = Bytes.after(bytes, "-->", i) - 1;
      } else if (Bytes.startsWithIgnoringCase(bytes, i, "<script")) {
        i = scriptEnd(bytes, i);
      } else if (Bytes.startsWithIgnoringCase(bytes, i, "<meta")) {
        int end = Bytes.after(bytes, ">", i);
        Matcher label =
            CHARSET.matcher(new String(bytes, i, Math.min(end - i, PROBE_BYTES), ISO_8859_1));
        if (label.find()) {
          return label.group(1);
        }
        i = end - 1;
      } else {
        inBody |= Bytes.startsWithIgnoringCase(bytes, i, "<body");
      }
    }
    return null;
  }

  /** A script may hold the markup of another page as a string. XHTML closes one with a slash. */
  private static int scriptEnd(byte[] bytes, int start) {
    int i = Bytes.after(bytes, ">", start) - 1;
    if (bytes[i - 1] == '/') {
      return i;
    }
    while (i < bytes.length && !Bytes.startsWithIgnoringCase(bytes, i, "script")) {
      i = Bytes.after(bytes, "</", i);
    }
    return i;
  }

  static @Nullable Charset charset(String label) {
    Charset named = known(label);
    if (named == null) {
      String plain = label.toLowerCase(Locale.ROOT).replace('_', '-');
      named =
          known(
              switch (plain) {
                case "macintosh", "mac" -> "x-MacRoman";
                case "latin-1", "ansi" -> "windows-1252";
                case "iso-8859-8-i" -> "ISO-8859-8";
                case "x-gbk", "chinese" -> "GBK";
                default -> plain.replaceFirst("^(?:win|cp|x-cp|windows)-?(125\\d)$", "windows-$1");
              });
    }
    return named == null ? null : superset(named);
  }

  private static Charset superset(Charset named) {
    Charset wider =
        switch (named.name()) {
          case "ISO-8859-1" -> known("windows-1252");
          case "ISO-8859-9" -> known("windows-1254");
          case "GB2312", "GBK" -> known("GB18030");
          case "Shift_JIS" -> known("windows-31j");
          case "EUC-KR" -> known("x-windows-949");
          case "TIS-620", "x-iso-8859-11" -> known("x-windows-874");
          default -> null;
        };
    return wider == null ? named : wider;
  }

  private static @Nullable Charset known(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
