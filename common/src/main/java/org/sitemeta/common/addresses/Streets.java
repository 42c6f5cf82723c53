package org.sitemeta.common.addresses;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.addresses.AddressParts.Part;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.WordPatterns;

/** Finds the street of an address in English, where the number comes first. */
final class Streets {
  static final String TYPE =
      "(?i:street|st|avenue|ave?|road|rd|drive|dr|boulevard|blvd|lane|ln|way|court|ct|place|pl|parkway"
          + "|pkwy|pky|highway|hwy|circle|cir|square|sq|terrace|ter|tce|trail|trl|plaza|pike|turnpike|tpke"
          + "|loop|freeway|fwy|expressway|expy|crescent|cres|close|row|broadway|parade|pde|esplanade"
          + "|alley|crossing|route|quay|wharf|walk|mews|gardens)\\b\\.?";

  static final String COMPASS = "(?:[NS]\\.?[EW]|[NSEW]|(?i:north|south|east|west))\\b\\.?";

  static final String UNIT =
      "(?:(?i:suite|ste|unit|apt|bldg|building|floor|fl|level|lvl|room|rm|shop|box|bureau)\\b\\.? ?#? ?"
          + "(?:[\\dA-Z][\\w-]{0,7}+)|# ?[\\w-]{1,8}+|(?:\\d{1,3}(?i:st|nd|rd|th)|\\p{Lu}\\p{L}{3,7}) (?i:floor|fl)\\b\\.?)";

  private static final String BOX =
      "(?i:(?:G?P\\.? ?O\\.?|Post Office|Postal) ?(?:Box|Drawer)|Box|Locked Bag|C\\.P\\.) ?#? ?\\d{1,7}";

  private static final String NUMBER =
      "(?<![\\w$£€#+./:-])(?:[NSEW]\\d{1,4} ?[NSEW])?\\d{1,6}[A-Za-z]?(?: ?[/–-] ?[\\dA-Z]{1,5}| 1/2)?";

  /** Canada's, which stand before the name. */
  private static final String FRENCH_TYPE =
      "(?i:rue|boulevard|boul|avenue|av|chemin|ch|route|rang|montée|côte|place|promenade|allée)[ .]";

  private static final Pattern LONE_NUMBER =
      Pattern.compile("(?:.*: )?\\d{1,5}[A-Za-z]?(?:[/–-]\\d{1,5})?");

  private static final Pattern WITHOUT_NUMBER =
      WordPatterns.compile(
          "(?!\\d+[A-Za-z]? (?<!\\de ))(?:The |" + FRENCH_TYPE + "|(?:.* |(?!St\\b))" + TYPE + ")");

  /** "Unit 2/18 Beach Rd". After a dash only a type tells it from a range of units. */
  private static final Pattern UNIT_AND_NUMBER =
      WordPatterns.compile(
          "\\b(?i:suite|ste|unit|apt|shop|level|lvl)\\.? #?[\\dA-Z][\\w.]{0,4}(?: ?/ ?|[–-](?=.* "
              + TYPE
              + "))\\d{1,6}[A-Za-z]?(?:[–-]\\d{1,5})? \\p{Lu}");

  private static final Pattern START =
      WordPatterns.compile(
          "(?:"
              + NUMBER
              + "|\\b(?:One|Two|Three|Four|Five|Six|Seven|Eight|Nine|Ten|ONE|TWO))"
              + ",? (?=\\p{Lu}|\\d{1,3}(?i:st|nd|rd|th|e)?\\b|"
              + FRENCH_TYPE
              + "|[a-z.]{1,15} (?:[a-z]{2,15} )?"
              + TYPE
              + ")"
              + "|\\b"
              + BOX);

  /** What stands before a number that is no house number. */
  private static final Pattern NO_HOUSE =
      Pattern.compile(
          "(?i)(?:©|\\(c\\)|copyright|since|est\\.?|suite|ste\\.?|unit|floor|level|highway|hwy\\.?|route|box"
              + "|\\d{3}\\)?[ .-]\\d{3}|(?:19|20)\\d\\d ?[–-]) ?$");

  private static final PrefilteredPattern PROSE =
      PrefilteredPattern.compile(
          "(?i)[@©?!]|://|www\\.|\\b(?:rights|reserved|phone|tel|fax|inc|llc|ltd|is|are|our|we|years)\\b|\\d{3}[ .-]\\d{3}[ .-]\\d{4}|\\d{3}[.-]\\d{4}");

  private static final Pattern BARE =
      WordPatterns.compile(
          "\\d{1,5} (?:[\\p{Lu}\\d][\\w.'’]{0,20} ){1,3}(?:Street|Avenue|Road|Boulevard|Lane|St\\.?|Ave\\.?|Rd\\.?|Blvd\\.?)(?:,? "
              + UNIT
              + ")?");

  private static final Pattern HAS_TYPE = WordPatterns.compile("\\b" + TYPE);
  private static final Pattern WHOLE_UNIT = WordPatterns.compile(UNIT + "|" + COMPASS + "|" + BOX);
  private static final Pattern WHOLE_BOX = Pattern.compile(BOX);

  private static final int MAX_PARTS = 4;
  private static final int MAX_WORDS = 9;

  private Streets() {}

  /** Returns the last parts, from the house number on; none if no street ends there. */
  static List<Part> endingWith(List<Part> parts) {
    List<Part> box = List.of();
    int others = 0;
    for (int i = parts.size() - 1; i >= Math.max(0, parts.size() - MAX_PARTS); i--) {
      Part part = parts.get(i);
      int start = start(part.text());
      if (start >= 0) {
        List<Part> street = new ArrayList<>(parts.subList(i, parts.size()));
        street.set(0, part.from(start));
        if (!WHOLE_BOX.matcher(street.get(0).text()).matches()) {
          boolean plain = (others == 0 && box.isEmpty()) || part.text().contains("Box");
          return plain || hasType(street.get(0).text())
              ? withUnitBefore(parts, i, start, street)
              : box;
        }
        box = street;
      } else if (!WHOLE_UNIT.matcher(part.text()).matches()
          && (++others > 1 || !box.isEmpty() || !isName(part.text()))) {
        break;
      }
    }
    return box;
  }

  /** Makes one part of "12, High Street". */
  static void joinHouseNumber(String text, List<Part> parts) {
    for (int i = parts.size() - 2; i >= 0; i--) {
      Part number = parts.get(i);
      Part name = parts.get(i + 1);
      if (LONE_NUMBER.matcher(number.text()).matches()) {
        String joined = number.text() + ", " + name.text();
        if (text.startsWith(joined, number.start())
            && WITHOUT_NUMBER.matcher(name.text()).lookingAt()) {
          parts.set(i, new Part(number.start(), joined));
          parts.remove(i + 1);
          return;
        }
      }
    }
  }

  static boolean isBare(String line) {
    return BARE.matcher(line).matches();
  }

  static boolean hasType(String text) {
    return HAS_TYPE.matcher(text).find();
  }

  /** Tells whether the text is short, and no sentence or contact line. */
  static boolean isName(String text) {
    return text.chars().filter(c -> c == ' ').count() < MAX_WORDS && !PROSE.isFoundIn(text);
  }

  private static List<Part> withUnitBefore(
      List<Part> parts, int index, int start, List<Part> street) {
    if (start == 0 && index > 0) {
      Part before = parts.get(index - 1);
      if (WHOLE_UNIT.matcher(before.text()).matches() && before.text().length() > 5) {
        street.add(0, before);
      }
    }
    return street;
  }

  /** Returns where in the part its street starts, or -1. */
  private static int start(String part) {
    int number = numberStart(part);
    Matcher unit = UNIT_AND_NUMBER.matcher(part);
    return unit.find()
            && (number < 0 || unit.start() < number)
            && isName(part.substring(unit.start()))
        ? unit.start()
        : number;
  }

  private static int numberStart(String part) {
    Matcher number = START.matcher(part);
    while (number.find()) {
      String rest = part.substring(number.start());
      String before = part.substring(Math.max(0, number.start() - 12), number.start());
      boolean spelled = Character.isLetter(rest.charAt(0)) && !WHOLE_BOX.matcher(rest).lookingAt();
      if (!NO_HOUSE.matcher(before).find()
          && isName(rest)
          && (!spelled || number.start() == 0 || hasType(rest))
          && (WHOLE_BOX.matcher(rest).lookingAt() || !WHOLE_UNIT.matcher(rest).matches())) {
        return number.start();
      }
    }
    return -1;
  }
}
