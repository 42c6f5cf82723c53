package org.sitemeta.parser.html.jsonld;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the strings of a block as strict JSON. Where one ends is told by what follows it. */
final class StringRepair {
  static final String GAP = "[\\s\\u00a0]*+";
  static final String KEY = "[\"“][^\"“”\\r\\n]{0,200}+[\"”]" + GAP + ":";

  private static final String REMARK = "/[/*]|<!--";
  private static final String CLOSED = GAP + "(?:[,;{}\\]]|\\z|-->|" + REMARK + "|" + KEY + ")";

  /** What may follow the quote that ends a member's value. */
  private static final Pattern AFTER_MEMBER =
      Pattern.compile(
          "%s(?:\\z|%s|[}]%s|,[,\\s\\u00a0]*+(?:\\z|[}]|]%s|%s|%s))"
              .formatted(GAP, REMARK, CLOSED, CLOSED, REMARK, KEY));

  /** What may follow the quote that ends an array's item. */
  private static final Pattern AFTER_ITEM =
      Pattern.compile(
          "%s(?:\\z|%s|]%s|,[,\\s\\u00a0]*+(?:\\z|[\"“{}\\[\\]0-9-]|true|false|null|%s))"
              .formatted(GAP, REMARK, CLOSED, REMARK));

  /** After a quote these show that a comma, a bracket or a quote was lost. */
  private static final Pattern LOST_IN_OBJECT =
      Pattern.compile(
          GAP + "(?::" + GAP + "[\"{\\[]|" + KEY + "|[}\\]]" + CLOSED + "|,\\s*+['\\w@]++\\s*+:)");

  private static final Pattern LOST_IN_ARRAY = Pattern.compile("\\s++\"|" + GAP + "[:{}]");
  private static final Pattern AFTER_APOSTROPHE = Pattern.compile(GAP + "[,:}\\]]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");

  /** Where a string stands. */
  enum Place {
    KEY,
    MEMBER_VALUE,
    ARRAY_ITEM
  }

  private final String text;
  private final StringBuilder json;
  private final Set<Repair> repairs;
  private final Matcher ahead;
  private int position;
  private int bareQuotes;

  StringRepair(String text, StringBuilder json, Set<Repair> repairs) {
    this.text = text;
    this.json = json;
    this.repairs = repairs;
    ahead = ESCAPE.matcher(text);
  }

  /** Whether the last string had quotes inside it, which makes its end less certain. */
  boolean hadBareQuotes() {
    return bareQuotes > 0;
  }

  /** Writes the string whose opening quote is at the offset, and returns the offset after it. */
  int copy(int start, Place place) {
    char opening = text.charAt(start);
    int lineBreaks = 0;
    bareQuotes = 0;
    json.append('"');
    position = start + 1;
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (mayClose(opening, c) && ends(opening, place)) {
        json.append('"').append("\n".repeat(lineBreaks));
        break;
      }
      bareQuotes += mayClose(opening, c) ? 1 : 0;
      if (c == '\\') {
        escape();
      } else if (c < ' ') {
        lineBreaks += control(c);
      } else {
        json.append(c == '"' ? "\\\"" : c);
      }
    }
    if (opening != '"' || bareQuotes > 0) {
      repairs.add(Repair.QUOTE);
    }
    return position;
  }

  private static boolean mayClose(char opening, char c) {
    return opening == '\'' ? c == '\'' : c == '"' || (opening != '"' && (c == '”' || c == '“'));
  }

  /** Whether the quote just read ends the string. Where that is in doubt it does, and so fails. */
  private boolean ends(char opening, Place place) {
    if (opening == '\'') {
      return at(AFTER_APOSTROPHE, position);
    }
    if (place != Place.ARRAY_ITEM) {
      return place == Place.KEY || at(AFTER_MEMBER, position) || at(LOST_IN_OBJECT, position);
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
    } else if (text.startsWith("'", position)) {
      json.append(text.charAt(position++));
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
