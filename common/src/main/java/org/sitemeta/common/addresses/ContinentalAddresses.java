package org.sitemeta.common.addresses;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressParts.Part;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.WordPatterns;

/**
 * Addresses whose postal code stands before the town: German, French, Dutch, Spanish and Italian.
 * The words of the street show the language, and with the code's length mostly the country.
 */
final class ContinentalAddresses {
  private static final String NUMBER =
      "\\d{1,4}(?: ?(?:bis|hs|[a-zA-Z])\\b)?(?: ?[–/-] ?[\\dA-Za-z]{1,4})?";
  private static final String NAME = "[\\p{L}\\d .'’ªº-]{2,45}?";
  private static final String WORD = "\\p{Lu}[\\p{L}.'’-]{0,35}";

  /** A way to write a street, with the countries that use it: by a code of five, and of four. */
  private record Style(
      String language, List<String> byFive, List<String> byFour, PrefilteredPattern street) {
    boolean putsNumberFirst() {
      return language.equals("fr");
    }

    static Style of(String language, String byFive, String byFour, String street) {
      return new Style(
          language,
          byFive.isEmpty() ? List.of() : List.of(byFive.split(" ", -1)),
          List.of(byFour.split(" ", -1)),
          PrefilteredPattern.compile("(?<![\\p{L}\\d]|\\p{L}-)(?:" + street + ")$"));
    }
  }

  /**
   * A house number that follows its street is at most so many characters before the postal code.
   */
  private static final int LATE_NUMBER_REACH = 36;

  private static final List<Style> STYLES =
      List.of(
          Style.of(
              "fr",
              "FR",
              "BE CH LU",
              "(?:\\d{1,4}(?:[/-]\\d{1,4})?(?: ?(?:bis|ter|[A-D])\\b)?,? )?(?i:rue|avenue|av\\.|boulevard|bd\\.?|place|quai"
                  + "|chemin|all[ée]e|impasse|route|cours|passage|square|esplanade|faubourg|chauss[ée]e|promenade|parvis) "
                  + NAME
                  + "(?:, "
                  + NUMBER
                  + ")?|\\d{1,4},? Grand(?:e |['’-])(?i:rue|place)"),
          Style.of(
              "es",
              "ES MX",
              "AR",
              "(?:(?i:calle|avenida|avda\\.?|av\\.|plaza|pza\\.?|paseo|carrer|passeig|plaça|avinguda|rambla|ronda|camino"
                  + "|carretera|ctra\\.?|gran v[ií]a|traves[ií]a|glorieta|r[uú]a|pol[ií]gono) |[Cc]/\\.? ?|Gran V[ií]a)"
                  + "(?:"
                  + NAME
                  + ")?,? (?:(?i:n[º°o.]{1,2}|n[uú]m\\.) ?)?(?:"
                  + NUMBER
                  + "|s/n)"
                  + "(?:,? (?:\\d{1,2}\\.?[ºª°]|(?i:planta|piso|local|bajos?|nave|km))[^,]{0,14})?"),
          Style.of(
              "it",
              "IT",
              "CH",
              "(?i:via|viale|v\\.le|piazza|p\\.zz?a|piazzale|corso|c\\.so|largo|vicolo|strada|lungomare|lungotevere"
                  + "|borgo|contrada|localit[àa]) "
                  + NAME
                  + ",? (?:n[.°] ?)?(?:"
                  + NUMBER
                  + "|snc)"),
          Style.of(
              "nl",
              "",
              "BE",
              "(?:(?:Van|De|Den|Sint|Prins|Prinses|Koning|Koningin|Burgemeester|Jan|Pieter|Willem|Oude|Nieuwe|Grote|Korte|Lange|Eerste|Tweede|\\p{Lu}\\p{L}{0,5}\\.) (?:van |de |der )?|"
                  + WORD
                  + " (?:van (?:de[nr]? )?|de[nr]? |ter )){0,3}"
                  + WORD
                  + "(?:straat|laan|weg|plein|gracht|kade|singel|dijk|markt|dreef|lei) "
                  + NUMBER
                  + "|Postbus \\d{1,5}"),
          Style.of(
              "de",
              "DE",
              "AT CH",
              "(?:(?:"
                  + GermanStreets.PREPOSITION
                  + "|Platz|Straße) (?:de[mnrs] )?(?:"
                  + WORD
                  + " ){0,2}"
                  + WORD
                  + "|(?:"
                  + GermanStreets.ADJECTIVE
                  + " )?(?:\\p{Lu}\\p{L}{2,20}er )?(?:"
                  + WORD
                  + ")?"
                  + "(?i:stra(?:ß|ss)e|str\\.|weg|platz|allee|gasse|ring|damm|ufer|markt|chaussee|graben|wall|steig|hof|berg|tor))"
                  + " ?"
                  + NUMBER
                  + "|Postfach \\d[\\d ]{1,8}"));

  /** A street of no known type counts where something else shows the country. */
  private static final Pattern ANY_STREET =
      WordPatterns.compile(
          "(?:^|(?<=[,:] ))" + WORD + "(?: [\\p{L}.'’-]{1,25}){0,3} " + NUMBER + "$");

  private static final Pattern CODE_AND_TOWN =
      WordPatterns.compile(
          "(?<=[ \n,]|\\b[A-Z]{1,2}-)(?<code>\\d{5}|\\d{4}(?<letters> ?[A-Z]{2})?)(?:,? | - |\n)(?<town>"
              + AddressParts.TOWN
              + ")"
              + "(?: \\((?<region>[\\p{L} ]{2,25})\\))?(?:(?:[, \n]{1,3}| [–|-] )(?<country>\\p{Lu}[\\p{L}-]{3,14}))?");

  /** What follows a town on the same line and is no part of its name. */
  private static final Pattern AFTER_TOWN =
      WordPatterns.compile(
          " (?:(?i:cedex|tel|t[ée]l[ée]?fono?|téléphone|telefoon|phone|fax|e-?mail|mail|ust|kvk|btw)\\b|[A-Z]\\b).*");

  private static final Pattern HOUSE_NUMBER = Pattern.compile("\\d|s/n|snc");
  private static final Pattern PROVINCE = Pattern.compile("(.*\\p{Ll}) ([A-Z]{2})");
  private static final Pattern PREFIX =
      Pattern.compile("(?:(D|DE|F|FR|I|IT|E|ES|A|AT|CH|B|BE|NL|L)-|C\\.?P\\.? ?|CAP )$");
  private static final Pattern BOX =
      WordPatterns.compile("(?:BP|CS|B\\.P\\.) ?\\d+|(?i:b[âa]t|[ée]tage|ZA|ZI|ZAC)\\b.{0,25}");

  /** Countries that write the number after the street, and the code before the town. */
  private static final Set<String> CODE_FIRST =
      Set.of("DE", "AT", "CH", "NL", "BE", "LU", "ES", "IT", "DK", "NO", "FI", "MX");

  private static final Pattern NO_STREET =
      WordPatterns.compile(
          "(?i)(?:copyright|seit|since|depuis|sinds|desde|dal|nr|no|hrb|art|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|(?:sept?|oct|nov|dec)(?:[eo]m?ber)?)\\b.*|.* (?:19|20)\\d\\d");

  private static final Map<String, String> OWN_NAMES = ownNames();

  private ContinentalAddresses() {}

  static @Nullable FoundAddress byPostalCode(
      String text, int start, List<String> hints, String language) {
    Matcher tail = AddressParts.at(CODE_AND_TOWN, text, start);
    if (!tail.lookingAt()) {
      return null;
    }
    Matcher prefix = PREFIX.matcher(text).region(Math.max(0, start - 5), start);
    boolean prefixed = prefix.find();
    List<Part> parts = AddressParts.before(text, prefixed ? prefix.start() : start);
    if (parts.size() > 1 && BOX.matcher(parts.get(parts.size() - 1).text()).matches()) {
      parts.remove(parts.size() - 1);
    }
    List<Part> last = parts.subList(Math.max(0, parts.size() - 3), parts.size());
    String before = AddressParts.join(last);

    String town = AFTER_TOWN.matcher(tail.group("town")).replaceFirst("");
    String named = tail.group("country") == null ? null : country(tail.group("country"));
    int space = town.lastIndexOf(' ');
    if (named == null && space > 0 && town.length() - space > 4) {
      named = country(town.substring(space + 1));
      town = named == null ? town : town.substring(0, space);
    }
    if (named == null && prefixed && prefix.group(1) != null) {
      named = ofPrefix(prefix.group(1));
    }
    named = tail.group("letters") != null ? "NL" : named;
    Reading reading = street(before, tail.group("code").length() == 5, named, hints, language);
    if (reading == null) {
      return null;
    }
    String region = tail.group("region");
    Matcher province = PROVINCE.matcher(town);
    if (province.matches()) {
      town = province.group(1);
      region = province.group(2);
    }
    return new FoundAddress(
        Math.max(last.get(0).start(), start - reading.street().length() - 2),
        tail.end("town"),
        reading.street(),
        town,
        region,
        tail.group("code"),
        reading.country());
  }

  private record Reading(String street, @Nullable String country) {}

  private static @Nullable Reading street(
      String before, boolean five, @Nullable String named, List<String> hints, String language) {
    String spoken = language.toLowerCase(Locale.ROOT);
    boolean numbered = HOUSE_NUMBER.matcher(before).find();
    boolean numberedLate =
        numbered
            && HOUSE_NUMBER.matcher(before).find(Math.max(0, before.length() - LATE_NUMBER_REACH));
    Reading typed = null;
    boolean expected = named != null && CODE_FIRST.contains(named);
    String likely = named;
    for (Style style : STYLES) {
      List<String> countries = five ? style.byFive : style.byFour;
      String hinted = null;
      for (String hint : hints) {
        hinted = hinted == null && countries.contains(hint) ? hint : hinted;
      }
      boolean local = hinted != null || spoken.startsWith(style.language);
      String usual = five && !countries.isEmpty() ? countries.get(0) : null;
      String country = named != null ? named : hinted != null ? hinted : usual;
      // Only a French street may end with its name.
      boolean possible =
          (named != null || !countries.isEmpty())
              && (local || (typed == null && numbered))
              && (numberedLate || style.putsNumberFirst());
      Matcher street = possible ? style.street.find(before, 0) : null;
      if (street != null && (local || HOUSE_NUMBER.matcher(street.group()).find())) {
        String whole =
            style.language.equals("de")
                ? GermanStreets.whole(before, street.start())
                : street.group();
        typed = new Reading(whole, country);
      }
      if (local && !expected && country != null && CODE_FIRST.contains(country)) {
        expected = true;
        likely = country;
      }
    }
    if (typed != null) {
      return typed;
    }
    Matcher street = ANY_STREET.matcher(before);
    return expected
            && numberedLate
            && street.find()
            && Streets.isName(street.group())
            && !NO_STREET.matcher(street.group()).matches()
        ? new Reading(street.group(), likely)
        : null;
  }

  /** A guess is looked up in few languages, since most guesses are other words. */
  private static @Nullable String country(String word) {
    String own = OWN_NAMES.get(word.toLowerCase(Locale.ROOT));
    return own != null || word.length() < 4 ? own : Countries.codeOfEnglish(word);
  }

  private static Map<String, String> ownNames() {
    Map<String, String> names = new HashMap<>();
    for (Style style : STYLES) {
      for (String code : List.of("DE", "AT", "CH", "FR", "BE", "LU", "NL", "ES", "MX", "IT")) {
        String name =
            Locale.forLanguageTag("und-" + code)
                .getDisplayCountry(Locale.forLanguageTag(style.language));
        names.put(name.toLowerCase(Locale.ROOT), code);
      }
    }
    return names;
  }

  private static String ofPrefix(String prefix) {
    return switch (prefix) {
      case "D" -> "DE";
      case "F" -> "FR";
      case "I" -> "IT";
      case "E" -> "ES";
      case "A" -> "AT";
      case "B" -> "BE";
      case "L" -> "LU";
      default -> prefix;
    };
  }
}
