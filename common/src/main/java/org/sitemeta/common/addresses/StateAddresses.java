package org.sitemeta.common.addresses;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressParts.Part;
import org.sitemeta.common.text.WordPatterns;

/** Addresses of the US, Canada and Australia: street, town, state, postal code. */
final class StateAddresses {
  private static final Pattern POSTAL_CODE =
      Pattern.compile(
          "(?:(?<US>\\d{5}(?:-\\d{4})?)|(?<CA>[A-Z]\\d[A-Z][ -]?\\d[A-Z]\\d)|(?<AU>\\d{4}))(?!\\d|[.,/-]\\d)");

  private static final Pattern COUNTRY =
      Pattern.compile("(?i)(?:^| )(?:USA?|U\\.S\\.A?\\.?|United States|Canada|Australia)\\.?$");

  private static final Pattern TOWN =
      Pattern.compile("\\p{L}[\\p{L}.'’-]{0,25}+(?: [\\p{L}.'’-]{1,25}+){0,3}");

  /** Where a street ends, when no comma parts it from the town. */
  private static final Pattern STREET_END =
      WordPatterns.compile(
          ".*(?:\\w\\.? "
              + Streets.TYPE
              + "(?: (?:[NS]\\.?[EW]|[NSEW])\\b\\.?)?|"
              + Streets.UNIT
              + "\\.?|\\d) (?=\\p{L}{2})");

  /**
   * Where a street has ended before "St", which is then a saint. "Court" and the like may be the
   * name of a street, so they end one only after a name.
   */
  private static final Pattern BEFORE_SAINT =
      WordPatterns.compile(
          "(?i).*(?:(?:\\w\\.? (?:street|st|avenue|ave?|road|rd|drive|dr|boulevard|blvd|ln|ct|pl|cir|parkway|pkwy|highway|hwy)"
              + "|\\p{L}{2}(?<!north|south|east|west) (?:lane|way|court|place|circle|terrace|trail))"
              + "\\.?(?: (?:[NS]\\.?[EW]|[NSEW])\\.?)?|"
              + Streets.UNIT
              + "(?<=\\d|[ #][A-Z])) (?=(?:(?:Port|Lake|Bay|North|South|East|West) )?St\\.? \\p{L}{3})");

  /** Without a postal code, only a street of a known type shows an address. */
  private static final Pattern WITHOUT_CODE =
      WordPatterns.compile(
          "(?<![\\w$#+.,/:-])(?<street>\\d{1,6}[A-Z]? (?:[\\p{Lu}\\d][\\w.'’-]{0,20}+ ){1,4}?"
              + Streets.TYPE
              + "(?: "
              + Streets.COMPASS
              + ")?(?:[, \n]{1,3}"
              + Streets.UNIT
              + ")?)[, \n|•]{1,3}"
              + "(?<town>"
              + AddressParts.TOWN
              + "),? (?<state>[A-Z]{2,3}|\\p{Lu}\\p{Ll}{3,13}(?: \\p{Lu}\\p{Ll}{3,9})??)"
              + "(?=[.,]?(?:$|\n| [|•(\\dUC-]|\\. |, ))");

  private static final List<String> COUNTRIES = List.of("US", "CA", "AU");
  private static final Pattern LINE_BREAK = Pattern.compile(",? ?\n");
  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L}{4})\\.$");

  private StateAddresses() {}

  static @Nullable FoundAddress byPostalCode(String text, int start) {
    Matcher code = AddressParts.at(POSTAL_CODE, text, start);
    if (!code.lookingAt()) {
      // The state may be written against the code.
      boolean joined = start + 2 < text.length() && Character.isUpperCase(text.charAt(start + 1));
      code = AddressParts.at(POSTAL_CODE, text, joined ? start + 2 : start);
      if (!joined || !code.lookingAt()) {
        return null;
      }
    }
    String country = code.group("US") != null ? "US" : code.group("CA") != null ? "CA" : "AU";
    List<Part> parts = AddressParts.before(text, code.start());
    if (!parts.isEmpty()) {
      Matcher name = COUNTRY.matcher(last(parts).text());
      if (name.find()) {
        cutLast(parts, name.start());
      }
    }
    String state = takeState(parts, country);
    // A Canadian code shows an address by its form alone.
    if (parts.isEmpty() || (state == null && !country.equals("CA"))) {
      return null;
    }
    Streets.joinHouseNumber(text, parts);
    String town = takeTown(parts);
    List<Part> street = Streets.endingWith(parts);
    if (street.isEmpty() || (town == null && !Streets.hasType(street.get(0).text()))) {
      return null;
    }
    return new FoundAddress(
        street.get(0).start(),
        code.end(),
        AddressParts.join(street),
        town,
        state,
        code.group(),
        country);
  }

  static @Nullable FoundAddress byStreet(String text, int start) {
    Matcher address = AddressParts.at(WITHOUT_CODE, text, start);
    if (!address.lookingAt()) {
      return null;
    }
    for (String country : COUNTRIES) {
      String state = States.code(country, address.group("state"));
      if (state != null) {
        String street = LINE_BREAK.matcher(address.group("street")).replaceAll(", ");
        return new FoundAddress(
            start, address.end(), street, address.group("town"), state, null, country);
      }
    }
    return null;
  }

  /** Removes the state from the end of the parts, and returns its abbreviation. */
  private static @Nullable String takeState(List<Part> parts, String country) {
    if (parts.isEmpty()) {
      return null;
    }
    String last = last(parts).text();
    for (int i = Math.max(0, last.length() - 30); i < last.length(); i++) {
      boolean wordStart = i == 0 || last.charAt(i - 1) == ' ';
      String state =
          wordStart && !Character.isLowerCase(last.charAt(i))
              ? States.code(country, last.substring(i))
              : null;
      if (state != null) {
        cutLast(parts, i);
        return state;
      }
    }
    return null;
  }

  /** Removes the town from the end of the parts, and returns it. */
  private static @Nullable String takeTown(List<Part> parts) {
    String last = last(parts).text();
    int start = 0;
    if (!TOWN.matcher(last).matches() || last.startsWith("Suite ")) {
      start = townAfter(BEFORE_SAINT, last);
      start = start < 0 ? townAfter(STREET_END, last) : start;
      if (start < 0) {
        return null;
      }
    }
    cutLast(parts, start);
    return FULL_STOP.matcher(last.substring(start)).replaceFirst("");
  }

  /** Returns where the town starts that fills the part after such a street, or -1. */
  private static int townAfter(Pattern streetEnd, String part) {
    Matcher street = streetEnd.matcher(part);
    return street.lookingAt() && TOWN.matcher(part.substring(street.end())).matches()
        ? street.end()
        : -1;
  }

  private static Part last(List<Part> parts) {
    return parts.get(parts.size() - 1);
  }

  private static void cutLast(List<Part> parts, int length) {
    Part last = parts.remove(parts.size() - 1);
    if (length > 0) {
      parts.add(new Part(last.start(), last.text().substring(0, length).strip()));
    }
  }
}
