package org.sitemeta.parser.html.jsonld;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites what sites put in a JSON-LD block as strict JSON, in one pass. What it cannot mend with
 * certainty it copies, for the JSON parser to refuse. Line breaks are kept, or made up for after
 * the string that held them, so that the parser's line numbers hold.
 */
final class JsonRepair {
  private static final String GAP = "[\\s\\u00a0]*+";

  /** An opening marker counts only before the JSON: otherwise it starts a real comment. */
  private static final Pattern WRAPPER =
      Pattern.compile("(?://[ \\t]*+)?(?:<!\\[CDATA\\[|]]>|-->|<!--(?=\\s*+(?:[{\\[]|/[/*]|<!)))");

  private static final Pattern COMMENT =
      Pattern.compile("//[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z)|<!--.*?(?:-->|\\z)", Pattern.DOTALL);

  private static final String REMARK = "/[/*]|<!--";
  private static final String KEY = "[\"“][^\"“”\\r\\n]{0,200}+[\"”]" + GAP + ":";
  private static final String CLOSED = GAP + "(?:[,;{}\\]]|\\z|-->|" + REMARK + ")";

  /** What may follow the quote that ends a member's value. */
  private static final Pattern AFTER_MEMBER =
      Pattern.compile(
          "%s(?:\\z|%s|[}]%s|,[,\\s\\u00a0]*+(?:\\z|[}]|%s|%s))"
              .formatted(GAP, REMARK, CLOSED, REMARK, KEY));

  /** What may follow the quote that ends an array's item. */
  private static final Pattern AFTER_ITEM =
      Pattern.compile(
          "%s(?:\\z|%s|]%s|,[,\\s\\u00a0]*+(?:\\z|[\"“{\\[\\]0-9-]|true|false|null|%s))"
              .formatted(GAP, REMARK, CLOSED, REMARK));

  /** After a bare quote these show a lost comma or quote, where any repair would be a guess. */
  private static final Pattern LOST_IN_OBJECT =
      Pattern.compile(
          GAP + "(?::" + GAP + "[\"{\\[]|" + KEY + "|[}\\]]" + CLOSED + "|,\\s*+['\\w@]++\\s*+:)");

  private static final Pattern LOST_IN_ARRAY = Pattern.compile("\\s++\"|" + GAP + "[:{}]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");

  private final String text;
  private final Set<Repair> repairs;
  private final StringBuilder json;
  private final Deque<Character> open = new ArrayDeque<>();
  private final Matcher ahead;
  private int position;

  /** The last character of JSON syntax that was written. */
  private char last = ' ';

  private int lastComma;

  private JsonRepair(String text, Set<Repair> repairs) {
    this.text = text;
    this.repairs = repairs;
    this.json = new StringBuilder(text.length() + 16);
    this.ahead = WRAPPER.matcher(text);
  }

  /** The block as JSON values apart by white space. What was mended is added to the set. */
  static String repair(String block, Set<Repair> repairs) {
    JsonRepair repair = new JsonRepair(block, repairs);
    while (repair.position < block.length()) {
      repair.step();
    }
    return repair.json.toString();
  }

  private void step() {
    char c = text.charAt(position);
    if (open.isEmpty() && "/<]-".indexOf(c) >= 0 && at(WRAPPER, position)) {
      skipTo(ahead.end(), Repair.WRAPPER);
    } else if ((c == '/' || c == '<') && at(COMMENT, position)) {
      skipTo(
          ahead.end(),
          ahead.group().contains("CDATA") || ahead.group().contains("]]>")
              ? Repair.WRAPPER
              : Repair.COMMENT);
    } else if (c == '"' || c == '“' || c == '”') {
      string(c);
    } else if (c == ' ' || c == '\n' || c == '\r' || c == '\t') {
      json.append(c);
      position++;
    } else if (c < ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
      skipTo(position + 1, Repair.CONTROL_CHARACTER);
    } else if (((c == ',' || c == ';') && open.isEmpty())
        || (c == ',' && ",[{".indexOf(last) >= 0)) {
      skipTo(position + 1, Repair.PUNCTUATION);
    } else {
      syntax(c);
    }
  }

  private void syntax(char c) {
    if (c == '{' || c == '[') {
      open.push(c);
    } else if (c == ',') {
      lastComma = json.length();
    } else if (c == '}' || c == ']') {
      open.poll();
      if (last == ',') {
        json.setCharAt(lastComma, ' ');
        repairs.add(Repair.PUNCTUATION);
      }
    }
    json.append(c);
    last = c;
    position++;
  }

  private void skipTo(int end, Repair repair) {
    repairs.add(repair);
    json.append(' ');
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        json.append('\n');
      }
    }
  }

  private void string(char opening) {
    boolean curly = opening != '"';
    boolean inArray = !open.isEmpty() && open.element() == '[';
    boolean value = inArray || last == ':';
    int bareQuotes = 0;
    int lineBreaks = 0;
    json.append('"');
    position++;
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (c == '"' || (curly && (c == '”' || c == '“'))) {
        if (!value || endsValue(inArray, bareQuotes)) {
          json.append('"').append("\n".repeat(lineBreaks));
          break;
        }
        json.append(c == '"' ? "\\\"" : String.valueOf(c));
        bareQuotes++;
      } else if (c == '\\') {
        escape();
      } else if (c < ' ') {
        lineBreaks += control(c);
      } else {
        json.append(c);
      }
    }
    if (curly || bareQuotes > 0) {
      repairs.add(Repair.QUOTE);
    }
    last = '"';
  }

  /** Whether the quote just read ends the string. Where that is in doubt it does, and so fails. */
  private boolean endsValue(boolean inArray, int bareQuotes) {
    if (!inArray) {
      return at(AFTER_MEMBER, position) || at(LOST_IN_OBJECT, position);
    }
    if (at(AFTER_ITEM, position)) {
      if (bareQuotes % 2 == 1 && ahead.group().indexOf(',') >= 0) {
        // ["say "a", "b" now"] could be one item or two: leave it invalid.
        json.append('"');
      }
      return true;
    }
    return at(LOST_IN_ARRAY, position);
  }

  private void escape() {
    if (at(ESCAPE, position - 1)) {
      json.append(text, position - 1, ahead.end());
      position = ahead.end();
      return;
    }
    repairs.add(Repair.ESCAPE);
    // JavaScript's \' and \& stand for the character; before a letter the backslash is text.
    if (position < text.length() && Character.isLetterOrDigit(text.charAt(position))) {
      json.append("\\\\");
    }
  }

  /** Writes a control character of a string, and returns the number of lines that it ended. */
  private int control(char c) {
    repairs.add(Repair.CONTROL_CHARACTER);
    if (c == '\n' || (c == '\r' && !text.startsWith("\n", position))) {
      json.append("\\n");
      return 1;
    }
    if (c != '\r' && c != 0) {
      json.append(c == '\t' ? "\\t" : " ");
    }
    return 0;
  }

  private boolean at(Pattern pattern, int index) {
    return ahead.usePattern(pattern).region(index, text.length()).lookingAt();
  }
}
