package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.text.RecentResults;
import org.sitemeta.common.text.WordPatterns;

/**
 * The parts of a street address that tell it from others. A part that is not given is empty.
 *
 * @param letter the one that is joined to the house number, as in 5a
 * @param name the distinctive words
 * @param type one word for all spellings of "street", another for "avenue", and so on
 * @param direction the letters of its compass points
 */
record Street(String number, String letter, List<String> name, String type, String direction) {
  private static final Map<String, String> TYPES =
      byFirstWord(
          """
          street st saint str strasse straat rue calle c cl carrer rua r via ulica ul
          avenue ave av avenida avda avinguda viale allee aleja
          boulevard blvd bd bld boul bulevar
          road rd chemin camino estrada
          highway hwy route rte rt carretera ctra rodovia
          square sq place pl plaza plz pza placa praca piazza platz
          mall shopping centre center ctr centro
          drive dr
          lane ln
          court ct
          parkway pkwy pky
          terrace ter tce
          circle cir
          crescent cres
          trail trl
          way
          paseo passeig
          corso cso""");

  private static final Map<String, String> DIRECTIONS =
      byFirstWord(
          "n north\ns south\ne east\nw west\nne northeast\nnw northwest\nse southeast\nsw southwest");

  private static final Set<String> FILLERS =
      Set.of(
          "po p o box post office us de la le les du des del della di da do dos das am an der im the"
              .split(" ", -1));

  private static final Set<String> UNITS =
      Set.of("suite ste unit apt building bldg floor fl level room shop".split(" ", -1));

  private static final int MAX_ABBREVIATION = 4;

  /** A longer number after the street is a postal code. */
  private static final int MAX_DIGITS_IN_NAME = 3;

  private static final Pattern HOUSE_NUMBER =
      Pattern.compile("(?i)(?=\\d)(?<!suite |ste |ste\\. |unit |level |floor |shop |#|\\w)\\d+");
  private static final Pattern NUMBER_WORD = Pattern.compile("(\\d+)\\p{L}?");
  private static final Pattern STRASSE = Pattern.compile("str(?:asse)?$");
  private static final Pattern SAINTE =
      WordPatterns.compile("(?i)\\b(?:sainte|ste)[ -]+(?=\\p{L}{3})");
  private static final Pattern DOT_AFTER_WORD = Pattern.compile("(?<=\\p{L}{2})\\.");
  private static final Pattern SEPARATOR =
      Pattern.compile(",(?! ?\\d)|[;(|]| [-–] |(?<=\\p{L}) ?#");

  private static final Pattern HOUSE_LETTER = Pattern.compile("(?i)[a-z](?![\\p{L}\\d])");

  /** Merging compares each address with several others. */
  private static final RecentResults<Street> RECENT = new RecentResults<>(Street::parse);

  static Street of(String address) {
    return RECENT.get(address);
  }

  /** Reads the first part that names anything. What follows says where in a building it is. */
  private static Street parse(String address) {
    Matcher found = HOUSE_NUMBER.matcher(address);
    String number = found.find() ? found.group() : "";
    Matcher after = HOUSE_LETTER.matcher(address);
    String letter =
        !number.isEmpty() && after.region(found.end(), address.length()).lookingAt()
            ? after.group().toLowerCase(Locale.ROOT)
            : "";
    String plain =
        SAINTE.matcher(DOT_AFTER_WORD.matcher(address).replaceAll(" ")).replaceAll("St ");
    for (String part : SEPARATOR.split(plain, -1)) {
      Street street = read(number, letter, NameText.words(part));
      if (!street.name.isEmpty()) {
        return street;
      }
    }
    return new Street(number, letter, List.of(), "", "");
  }

  static boolean hasNumber(String address) {
    return HOUSE_NUMBER.matcher(address).find();
  }

  private static Street read(String number, String letter, List<String> words) {
    List<String> name = new ArrayList<>();
    List<String> typesBefore = new ArrayList<>();
    String typeAfter = "";
    StringBuilder points = new StringBuilder();
    List<String> weak = new ArrayList<>();
    boolean numberSeen = false;
    for (String word : words) {
      Matcher digits = NUMBER_WORD.matcher(word);
      if (digits.matches()) {
        boolean isHouse = !numberSeen && digits.group(1).equals(number);
        numberSeen |= isHouse;
        if (isHouse && !name.isEmpty()) {
          break;
        }
        // As in "100 Highway 6" and "Rua 25 de Março 100".
        boolean named = !name.isEmpty() || !typesBefore.isEmpty();
        if (!isHouse && named && word.length() <= MAX_DIGITS_IN_NAME) {
          name.add(word);
        }
      } else if (UNITS.contains(word)) {
        if (!name.isEmpty() || !typesBefore.isEmpty()) {
          break;
        }
      } else if (DIRECTIONS.containsKey(word)) {
        points.append(DIRECTIONS.get(word));
      } else if (TYPES.containsKey(word)) {
        if (name.isEmpty()) {
          typesBefore.add(TYPES.get(word));
          weak.add(word.length() == 1 ? word : TYPES.get(word));
        } else if (typeAfter.isEmpty()) {
          typeAfter = TYPES.get(word);
        }
      } else if (!typeAfter.isEmpty()) {
        break;
      } else if (FILLERS.contains(word)) {
        if (word.length() == 1) {
          weak.add(word);
        }
      } else {
        String stem = STRASSE.matcher(word).replaceFirst("");
        name.add(stem);
        typeAfter = stem.equals(word) ? "" : "street";
      }
    }
    String direction = points.toString();
    // "Court Street" and "C Street" have no other name.
    return name.isEmpty()
        ? new Street(
            number, letter, typesBefore.isEmpty() ? List.of() : List.copyOf(weak), "", direction)
        : new Street(
            number,
            letter,
            List.copyOf(name),
            typeAfter.isEmpty() && !typesBefore.isEmpty() ? typesBefore.get(0) : typeAfter,
            direction);
  }

  String firstWord() {
    return name.isEmpty() ? "" : name.get(0);
  }

  /** Returns all its parts as one text. */
  String key() {
    return String.join(" ", number + letter, String.join(" ", name), type, direction).strip();
  }

  /** Tells whether each says something else. To leave out or shorten a word is no contradiction. */
  boolean contradicts(Street other) {
    return differ(number, other.number)
        || differ(letter, other.letter)
        || differ(type, other.type)
        || differ(direction, other.direction)
        || !(isWithin(name, other.name) || isWithin(other.name, name));
  }

  private static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }

  private static boolean isWithin(List<String> some, List<String> all) {
    return some.stream()
        .allMatch(
            word -> all.stream().anyMatch(each -> standsFor(word, each) || standsFor(each, word)));
  }

  /** "Ft" stands for "Fort", and "Gen" for "General". */
  private static boolean standsFor(String brief, String whole) {
    if (brief.length() > MAX_ABBREVIATION || !Character.isLetter(brief.charAt(0))) {
      return brief.equals(whole);
    }
    int at = whole.charAt(0) == brief.charAt(0) ? 0 : -1;
    for (int i = 1; i < brief.length() && at >= 0; i++) {
      at = whole.indexOf(brief.charAt(i), at + 1);
    }
    return at >= 0;
  }

  private static Map<String, String> byFirstWord(String lines) {
    Map<String, String> table = new HashMap<>();
    for (String line : lines.lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      words.forEach(word -> table.put(word, words.get(0)));
    }
    return table;
  }
}
