package org.sitemeta.parser.html.jsonld;

import static org.sitemeta.parser.html.jsonld.StringRepair.GAP;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.parser.html.jsonld.StringRepair.Place;

/**
 * Rewrites what sites put in a JSON-LD block as strict JSON, in one pass. What it cannot mend with
 * certainty it copies, for the JSON parser to refuse. Line breaks are kept, or made up for after
 * the string that held them, so that the parser's line numbers hold.
 */
final class JsonRepair {
  /** An opening marker counts only before the JSON: otherwise it starts a real comment. */
  private static final Pattern WRAPPER =
      Pattern.compile(
          "(?://[ \\t]*+)?(?:<!\\[CDATA\\[|]]>|-->|<!--(?=\\s*+(?:[{\\[]|/[/*]|<!)))"
              + "|<(?:script[^<>]{0,200}+|/?(?:p|br) ?/?)>");

  private static final Pattern COMMENT =
      Pattern.compile("//[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z)|<!--.*?(?:-->|\\z)", Pattern.DOTALL);

  private static final Pattern KEY = Pattern.compile(StringRepair.KEY);

  /** These start an object: before them it is an opening brace that was lost. */
  private static final Pattern FIRST_KEY = Pattern.compile(".@(?:context|type)\\b");

  private static final Pattern BARE_WORD =
      Pattern.compile("[-+]?[\\w@$.]++(?:(?<=\\de)[-+]\\d++)?");
  private static final Pattern COLON = Pattern.compile(GAP + ":");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(-?\\d++),(\\d++)(?=" + GAP + "[,}\"])");
  private static final Pattern CODE = Pattern.compile("(?:0|\\+)\\d++");

  private final String text;
  private final Set<Repair> repairs;
  private final StringBuilder json;
  private final Brackets brackets;
  private final StringRepair strings;
  private final Matcher ahead;
  private int position;

  /** The last character of JSON syntax that was written; a quote for any key, word or number. */
  private char last = ' ';

  /** Whether that ended a value, so that a comma or a closer is due. */
  private boolean afterValue;

  private int lastComma;

  private JsonRepair(String text, Set<Repair> repairs) {
    this.text = text;
    this.repairs = repairs;
    json = new StringBuilder(text.length() + 16);
    brackets = new Brackets(text, json);
    strings = new StringRepair(text, json, repairs);
    ahead = WRAPPER.matcher(text);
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
    if (brackets.atTop() && "/<]-".indexOf(c) >= 0 && at(WRAPPER)) {
      skipTo(ahead.end(), Repair.WRAPPER);
    } else if ((c == '/' || c == '<') && at(COMMENT)) {
      boolean marker = ahead.group().contains("CDATA") || ahead.group().contains("]]>");
      skipTo(ahead.end(), marker ? Repair.WRAPPER : Repair.COMMENT);
    } else if (c == '"' || c == '“' || c == '”' || (c == '\'' && !brackets.atTop())) {
      string();
    } else if (c == ' ' || c == '\n' || c == '\r' || c == '\t') {
      json.append(c);
      position++;
    } else if (c < ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
      skipTo(position + 1, Repair.CONTROL_CHARACTER);
    } else if (c == ',' || (c == ';' && brackets.atTop())) {
      comma();
    } else if (c == '{' || c == '[') {
      opener(c);
    } else if (c == '}' || c == ']') {
      closer(c);
    } else if (!brackets.atTop() && at(BARE_WORD)) {
      bareWord(ahead.group());
    } else {
      json.append(c);
      wrote(c, false, position + 1);
    }
  }

  private void comma() {
    if (brackets.atTop() || ",[{".indexOf(last) >= 0) {
      skipTo(position + 1, Repair.PUNCTUATION);
      return;
    }
    fillMissingValue();
    lastComma = json.length();
    json.append(',');
    wrote(',', false, position + 1);
  }

  private void opener(char c) {
    if (brackets.inArray() && last == '}' && c == '{') {
      addLostComma();
    }
    brackets.valueStarted();
    brackets.open(c);
    json.append(c);
    wrote(c, false, position + 1);
  }

  private void closer(char c) {
    if (brackets.dropIfStray(c)) {
      skipTo(position + 1, Repair.BRACKET);
      return;
    }
    fillMissingValue();
    if (last == ',') {
      json.setCharAt(lastComma, ' ');
      repairs.add(Repair.PUNCTUATION);
    }
    if (brackets.addIfMissing(c)) {
      repairs.add(Repair.BRACKET);
      wrote(c, true, position);
    } else {
      brackets.close(c);
      wrote(c, true, position + 1);
    }
  }

  private void string() {
    boolean key = last != ':' && at(KEY);
    if (key && !brackets.inObject() && !at(FIRST_KEY) && brackets.reopenObject()) {
      repairs.add(Repair.BRACKET);
      json.append(last == ',' ? "" : ",");
    } else if (afterValue && !(last == '"' && strings.hadBareQuotes())) {
      if (key ? brackets.inObject() : brackets.inArray() && last == '"') {
        addLostComma();
      }
    }
    Place place =
        brackets.inArray() ? Place.ARRAY_ITEM : last == ':' ? Place.MEMBER_VALUE : Place.KEY;
    brackets.valueStarted();
    wrote('"', place != Place.KEY, strings.copy(position, place));
  }

  /** A number, a keyword, or what JavaScript and Python have in their place. */
  private void bareWord(String word) {
    int end = position + word.length();
    boolean value = last == ':' || brackets.inArray();
    String written = word;
    if (!value && ahead.usePattern(COLON).region(end, text.length()).lookingAt()) {
      written = mended('"' + word + '"', Repair.QUOTE);
    } else if (last == ':' && at(DECIMAL_COMMA)) {
      end = ahead.end();
      // "1,299" may be a thousand and more, so it stays as it is written.
      boolean thousands = ahead.group(2).length() == 3 || CODE.matcher(word).matches();
      String number = thousands ? '"' + ahead.group() + '"' : ahead.group().replace(',', '.');
      written = mended(number, Repair.VALUE);
    } else if (value && CODE.matcher(word).matches()) {
      written = mended('"' + word + '"', Repair.VALUE);
    } else if (value) {
      written =
          switch (word) {
            case "undefined", "NaN", "None", "NULL" -> mended("null", Repair.VALUE);
            case "True", "False" -> mended(word.toLowerCase(Locale.ROOT), Repair.VALUE);
            default -> word;
          };
    }
    brackets.valueStarted();
    json.append(written);
    wrote('"', value, end);
  }

  private String mended(String written, Repair repair) {
    repairs.add(repair);
    return written;
  }

  private void fillMissingValue() {
    if (last == ':') {
      json.append(mended("null", Repair.VALUE));
    }
  }

  private void addLostComma() {
    json.append(mended(",", Repair.LOST_COMMA));
  }

  private void wrote(char c, boolean value, int end) {
    last = c;
    afterValue = value;
    position = end;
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

  private boolean at(Pattern pattern) {
    return ahead.usePattern(pattern).region(position, text.length()).lookingAt();
  }
}
