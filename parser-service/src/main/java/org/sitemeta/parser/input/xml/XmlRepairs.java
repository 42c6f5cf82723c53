package org.sitemeta.parser.input.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Bytes;

/**
 * Rewrites a document that is not well-formed, with a warning for each kind of repair. Lines keep
 * their numbers. It works on UTF-8 in one pass, and leaves what it cannot be sure of to fail.
 */
final class XmlRepairs {
  private final byte[] in;
  private final RepairOutput out;
  private final EntityRepairs references;
  private final OpenTagStack open;
  private int at;

  private XmlRepairs(ParseContext context) {
    in = RepairOutput.withoutControls(context);
    out = new RepairOutput(context);
    references = new EntityRepairs(out, context.limits(), in.length);
    open = new OpenTagStack(out, context.limits());
  }

  static byte[] apply(ParseContext context) {
    XmlRepairs repairs = new XmlRepairs(context);
    repairs.prolog();
    repairs.root();
    repairs.epilog();
    return repairs.out.toByteArray();
  }

  static StopParsing cutOff(int line) {
    return StopParsing.invalid(
        "cut-off", line, "The file ends before its root element does: upload it whole.");
  }

  private void prolog() {
    drop(Bytes.lateDeclaration(in));
    while (at < in.length && !(in[at] == '<' && Bytes.nameEnd(in, at + 1) > at + 1)) {
      if (Bytes.startsWithIgnoringCase(in, at, "<?xml") && Bytes.at(in, at + 5) <= ' ') {
        declaration();
      } else if (Bytes.startsWithIgnoringCase(in, at, "<!doctype")) {
        int end = Bytes.afterDoctype(in, at);
        references.declare(new String(in, at, end - at, UTF_8));
        drop(end);
      } else if (!remark()) {
        if (Bytes.at(in, at) > ' ') {
          out.warn("text-before-root", "Remove what comes before the root element.");
        }
        drop(at + 1);
      }
    }
  }

  /** The encoding is settled by now, and the rest of a declaration changes nothing. */
  private void declaration() {
    int end = Bytes.after(in, ">", at);
    String text = new String(in, at, end - at, UTF_8);
    if (at > 0) {
      out.warn("text-before-declaration", "Remove the blank lines or text before <?xml.");
    }
    if (text.contains("“") || text.contains("”") || text.contains("‘") || text.contains("’")) {
      warnOfCurlyQuotes();
    } else if (!text.matches("<\\?xml\\s+version\\s*=\\s*[\"']1\\.[01][\"'](\\s[^?]*)?\\?>")) {
      out.warn("bad-declaration", "Start with <?xml version=\"1.0\" encoding=\"…\"?>.");
    }
    drop(end);
  }

  private void root() {
    do {
      if (at >= in.length) {
        throw cutOff(out.line());
      }
      if (in[at] == '<') {
        markup();
      } else if (in[at] == '&') {
        at = references.copy(in, at, false);
      } else if (Bytes.startsWith(in, at, "]]>")) {
        out.warn("bare-bracket", "Write \"]]>\" in text as \"]]&gt;\".");
        out.write("]]&gt;");
        at += 3;
      } else {
        out.write(in[at++]);
      }
    } while (!open.isEmpty());
  }

  private void epilog() {
    while (at < in.length) {
      if (Bytes.at(in, at) <= ' ') {
        drop(at + 1);
      } else if (!remark()) {
        out.warn("text-after-root", "Remove what follows the root element's end tag.");
        return;
      }
    }
  }

  private void markup() {
    if (Bytes.startsWith(in, at, "<![CDATA[")) {
      int end = Bytes.after(in, "]]>", at);
      out.write(in, at, end);
      at = end;
    } else if (Bytes.at(in, at + 1) == '/' && Bytes.nameEnd(in, at + 2) > at + 2) {
      int nameEnd = Bytes.nameEnd(in, at + 2);
      int close = Bytes.indexOf(in, ">", nameEnd);
      if (close < 0) {
        throw cutOff(out.line());
      }
      open.close(new String(in, at + 2, nameEnd - at - 2, UTF_8));
      drop(close + 1);
    } else if (startsTag()) {
      startTag();
    } else if (!remark()) {
      out.warn("bare-bracket", "Write \"<\" in text as \"&lt;\".");
      out.write("&lt;");
      at++;
    }
  }

  /** An address in angle brackets is text. */
  private boolean startsTag() {
    int end = Bytes.nameEnd(in, at + 1);
    int next = Bytes.at(in, end);
    return end > at + 1 && (next <= ' ' || next == '>' || (next == '/' && in[end - 1] != ':'));
  }

  /** Passes over a comment or an instruction. Only a sound instruction before the root is kept. */
  private boolean remark() {
    if (Bytes.startsWith(in, at, "<!--")) {
      int end = Bytes.after(in, "-->", at + 4);
      if (Bytes.indexOf(in, "--", at + 4) < end - 3 && end < in.length) {
        out.warn("bad-comment", "A comment must not hold \"--\".");
      }
      drop(end);
      return true;
    }
    if (!Bytes.startsWith(in, at, "<?")) {
      return false;
    }
    int end = Bytes.after(in, open.isEmpty() ? ">" : "?>", at);
    String text = new String(in, at, end - at, UTF_8);
    if (open.isEmpty() && text.matches("(?is)<\\?(?!xml[\\s?])[a-z][\\w-]*(\\s.*)?\\?>")) {
      out.write(in, at, end);
      at = end;
    } else {
      drop(end);
    }
    return true;
  }

  private void startTag() {
    int end = Bytes.nameEnd(in, at + 1);
    String name = new String(in, at + 1, end - at - 1, UTF_8);
    int line = out.line();
    out.write(in, at, end);
    at = end;
    while (Bytes.at(in, at) != '>') {
      if (at >= in.length) {
        throw cutOff(out.line());
      }
      if (in[at] == '=') {
        out.write(in[at++]);
        value();
      } else {
        out.write(in[at++]);
      }
    }
    boolean empty = in[at - 1] == '/';
    out.write(in[at++]);
    if (!empty) {
      open.open(name, line);
    }
  }

  private void value() {
    while (at < in.length && Bytes.at(in, at) <= ' ') {
      out.write(in[at++]);
    }
    int quote = Bytes.at(in, at);
    boolean straight = quote == '"' || quote == '\'';
    int curly = curlyQuote();
    if (curly != 0) {
      warnOfCurlyQuotes();
    } else if (!straight) {
      out.warn("unquoted-attribute", "Put attribute values in straight quotes.");
    }
    at += straight ? 1 : curly != 0 ? 3 : 0;
    int closing = straight ? straightEnd(quote) : curly != 0 ? curlyEnd(curly) : bareEnd();
    out.write("\"");
    while (at < closing) {
      if (in[at] == '&') {
        at = references.copy(in, at, true);
      } else {
        if (in[at] == '<') {
          out.warn("bare-bracket", "Close the attribute's quote before \"<\", or write \"&lt;\".");
        }
        out.writeInValue(in[at++]);
      }
    }
    if (straight || curly != 0) {
      at = Math.min(in.length, at + (curlyQuote() != 0 ? 3 : 1));
    }
    out.write("\" ");
  }

  /** A value that opens straight ends curly only where a straight end would break the tag. */
  private int straightEnd(int quote) {
    int end = Bytes.indexOf(in, quote == '"' ? "\"" : "'", at);
    end = end < 0 ? in.length : end;
    for (int i = at; i < end; i++) {
      if (curlyQuote(i) == quote && endsValue(i + 3) && (!endsValue(end + 1) || holdsTag(i, end))) {
        warnOfCurlyQuotes();
        return i;
      }
    }
    return end;
  }

  private boolean holdsTag(int from, int end) {
    for (int i = from; i < end && in[i] != '"'; i++) {
      if (in[i] == '<') {
        return true;
      }
      if (i > from && curlyQuote(i) != 0) {
        break;
      }
    }
    return false;
  }

  private int curlyEnd(int kind) {
    for (int i = at; i < in.length; i++) {
      if ((curlyQuote(i) == kind && endsValue(i + 3)) || (in[i] == kind && endsValue(i + 1))) {
        return i;
      }
    }
    return in.length;
  }

  private int bareEnd() {
    int i = at;
    while (Bytes.at(in, i) > ' ' && in[i] != '>' && !Bytes.startsWith(in, i, "/>")) {
      i++;
    }
    return i;
  }

  /** Tells whether the tag's end or another attribute comes next. */
  private boolean endsValue(int from) {
    int i = from;
    while (i < in.length && Bytes.at(in, i) <= ' ') {
      i++;
    }
    if (Bytes.at(in, i) == '>' || Bytes.startsWith(in, i, "/>")) {
      return true;
    }
    int end = i > from ? Bytes.nameEnd(in, i) : i;
    return end > i && (Bytes.at(in, end) == '=' || Bytes.startsWith(in, end, " ="));
  }

  private int curlyQuote() {
    return curlyQuote(at);
  }

  /** Returns the straight quote that the curly one at the index stands for, or 0. */
  private int curlyQuote(int index) {
    if (Bytes.at(in, index) != 0xe2 || Bytes.at(in, index + 1) != 0x80) {
      return 0;
    }
    return switch (Bytes.at(in, index + 2)) {
      case 0x9c, 0x9d, 0x9e, 0xb3 -> '"';
      case 0x98, 0x99 -> '\'';
      default -> 0;
    };
  }

  private void warnOfCurlyQuotes() {
    out.warn("curly-quotes", "Put attribute values in straight quotes, not curly ones.");
  }

  /** Leaves out all up to the index but its line ends. */
  private void drop(int end) {
    out.writeLineEnds(in, at, end, !open.isEmpty());
    at = end;
  }
}
