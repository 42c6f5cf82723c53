package org.sitemeta.parser.formats.siteidx;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Bytes;
import org.sitemeta.parser.text.Texts;

/** Hands out the fields of a file one by one. */
final class FieldReader {
  private static final int LINE_MEMORY = 150;

  private final ParseContext context;
  private final byte[] bytes;
  private int at;
  private int lineNumber;

  /** How far the first field is indented. Some editors and mailers indent a whole file. */
  private int margin = -1;

  private boolean templates;
  private boolean afterBlank;
  private @Nullable Field started;
  private final StringBuilder value = new StringBuilder();

  FieldReader(ParseContext context) {
    this.context = context;
    bytes = context.utf8();
  }

  @Nullable Field next() {
    while (at < bytes.length) {
      String raw = nextLine();
      String text = Texts.normalizeSpace(raw);
      if (text == null) {
        afterBlank = true;
        continue;
      }
      int indent = 0;
      while (raw.charAt(indent) != text.charAt(0)) {
        indent++;
      }
      boolean indented = margin >= 0 && indent > margin;
      String key = indented ? null : Field.keyOf(text);
      if (key == null) {
        continueWith(text, indented);
        continue;
      }
      margin = margin < 0 ? indent : Math.min(margin, indent);
      Field done = take();
      started = new Field(key, "", lineNumber, afterBlank);
      value.append(text.substring(text.indexOf(':') + 1));
      templates |= started.opensTemplate();
      afterBlank = false;
      if (done != null) {
        return done;
      }
    }
    return take();
  }

  private void continueWith(String text, boolean indented) {
    if (text.startsWith("#") && !indented && (started == null || templates)) {
      return;
    }
    if (started == null) {
      context.error("stray-text", lineNumber, "Remove the line, or start it with a field's name.");
      return;
    }
    if (!indented) {
      context.warnOnce("unindented-line", lineNumber, "Start a continuation line with a space.");
    }
    if (value.length() < Limits.MAX_TEXT_LENGTH) {
      value.append(templates && started.base().equals("uri") ? "" : " ").append(text);
    }
    afterBlank = false;
  }

  private @Nullable Field take() {
    Field head = started;
    String text = value.toString().strip();
    started = null;
    value.setLength(0);
    return head == null ? null : new Field(head.key(), text, head.line(), head.afterBlank());
  }

  private String nextLine() {
    int start = at;
    int end = start;
    boolean control = false;
    for (; end < bytes.length; end++) {
      int b = bytes[end] & 0xff;
      if (b < ' ') {
        if (b == '\n' || b == '\r') {
          break;
        }
        control |= b != '\t';
      }
    }
    String line = new String(bytes, start, Math.min(end - start, Limits.MAX_TEXT_LENGTH), UTF_8);
    context.heap().allocating(LINE_MEMORY + 2L * line.length());
    at = end + (Bytes.startsWith(bytes, end, "\r\n") ? 2 : 1);
    lineNumber++;
    if (control) {
      context.warnOnce("control-character", lineNumber, "Remove the control characters.");
    }
    return line;
  }
}
