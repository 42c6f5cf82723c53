package org.sitemeta.common.addresses;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressParts.Part;
import org.sitemeta.common.text.WordPatterns;

/** British addresses: building, street, perhaps a district, town, perhaps a county, postcode. */
final class BritishAddresses {
  private static final Pattern POSTCODE =
      WordPatterns.compile("[A-PR-UWYZ][A-HK-Y]?\\d[A-Z\\d]? ?\\d[ABD-HJLNP-UW-Z]{2}\\b");

  private static final Pattern NATION =
      Pattern.compile("(?i)UK|U\\.K\\.|United Kingdom|England|Scotland|Wales|Northern Ireland");

  private static final String COUNTY =
      "(?i:(?:(?:North|South|East|West|Mid|Central|Royal|[NS]th|[NSEW]\\.?|[NS]\\.?[EW]\\.?)[ -]){0,2}"
          + "(?:[\\p{L}-]+shire|Sussex|Midlands|Lothian"
          + "|Glamorgan|Kent|Essex|Surrey|Devon|Dorset|Cornwall|Somerset|Norfolk|Suffolk|Cumbria|Middlesex"
          + "|Merseyside|Northumberland|Rutland|Fife|Midlothian|(?<!Coupar )Angus|Moray|Argyll|Powys|Gwynedd|Gwent|Dyfed"
          + "|Clwyd|Ceredigion|Anglesey|Beds|Berks|Bucks|Cambs|Glos|Hants|Herts|Lancs|Leics|Lincs|Middx"
          + "|Northants|Notts|Oxon|Salop|Staffs|Warks|Wilts|Worcs|Yorks)"
          + "|(?:County|Co\\.?|Greater|Isle of) \\p{L}+|East Riding of Yorkshire|Vale of Glamorgan"
          + "|(?:Tyne|Dumfries|Argyll|Perth|Bath) (?:and|&) (?:Wear|Galloway|Bute|Kinross|North East Somerset))";

  private static final Pattern ENDS_WITH_COUNTY =
      Pattern.compile("(?:(?<before>(?:.*? )??\\p{Lu}\\S*) )??(?<county>" + COUNTY + ")\\.?");

  /** These are counties only as a part of their own: Avon also ends the names of towns. */
  private static final Pattern LONE_COUNTY =
      Pattern.compile("(?i).*shire|(?:County|Co\\.?|Greater|Isle of) .*|Avon|Cleveland");

  private static final Pattern PREMISES =
      WordPatterns.compile(
          ".* (?:House|Farm|Mill|Hall|Centre|Park|Estate|Building|Buildings|Works|Yard|Hill|Green|Gate)"
              + "|(?:Unit|Flat|Suite|Floor)s? \\w{1,5}\\b.*|.* Floor");

  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?<![\\w£.:/-])\\d{1,4}[A-Za-z]?(?: ?[–/-] ?\\d{1,4}[A-Za-z]?)?,? \\p{Lu}.*|PO Box \\d+");

  private static final Pattern STREET_AND_TOWN =
      WordPatterns.compile("(.*\\w " + Streets.TYPE + ") (" + AddressParts.TOWN + ")");

  /** The saints who end the names of towns, as in "Bury St Edmunds". */
  private static final String SAINT =
      "(?i:Andrew|Anne?|Clement|David|Edmund|Faith|George|Giles|Helen|James|John|Lawrence|Leonard"
          + "|Margaret|Martin|Mary|Michael|Nicholas|Paul|Peter|Thomas)(?i:['’]?s)?\\b";

  private static final Pattern STREET_AND_SAINTS_TOWN =
      WordPatterns.compile(
          "(.*\\p{L} "
              + Streets.TYPE
              + ") (?=(?i:St)\\.? |\\p{L}+ (?i:St)\\.? "
              + SAINT
              + ")("
              + AddressParts.TOWN
              + ")");

  private static final Pattern SAINTS_TOWN = WordPatterns.compile("\\S+ (?i:St)\\.? " + SAINT);

  private static final Pattern TOWN = Pattern.compile(AddressParts.TOWN);

  private BritishAddresses() {}

  static @Nullable FoundAddress byPostcode(String text, int start) {
    Matcher code = AddressParts.at(POSTCODE, text, start);
    if (!code.lookingAt()) {
      return null;
    }
    List<Part> parts = AddressParts.before(text, start);
    take(parts, NATION);
    Streets.joinHouseNumber(text, parts);
    String county = takeCounty(parts);
    String town = takeTown(parts);
    List<Part> street = street(parts);
    if (street.isEmpty() || (town == null && county == null)) {
      return null;
    }
    return new FoundAddress(
        street.get(0).start(),
        code.end(),
        AddressParts.join(street),
        town,
        county,
        code.group(),
        "GB");
  }

  private static @Nullable String takeCounty(List<Part> parts) {
    if (parts.isEmpty()) {
      return null;
    }
    Part last = parts.get(parts.size() - 1);
    Matcher ending = ENDS_WITH_COUNTY.matcher(last.text());
    if (!ending.matches()) {
      return take(parts, LONE_COUNTY);
    }
    parts.remove(parts.size() - 1);
    if (ending.group("before") != null) {
      parts.add(new Part(last.start(), ending.group("before")));
    }
    return ending.group("county");
  }

  private static @Nullable String takeTown(List<Part> parts) {
    if (parts.isEmpty()) {
      return null;
    }
    Part last = parts.get(parts.size() - 1);
    Matcher saints = STREET_AND_SAINTS_TOWN.matcher(last.text());
    Matcher joined = saints.matches() ? saints : STREET_AND_TOWN.matcher(last.text());
    if (joined.matches() && !SAINTS_TOWN.matcher(last.text()).lookingAt()) {
      parts.set(parts.size() - 1, new Part(last.start(), joined.group(1)));
      return joined.group(2);
    }
    return take(parts, TOWN);
  }

  /** The street is the nearest numbered or typed part, with a building before it. */
  private static List<Part> street(List<Part> parts) {
    int first = -1;
    for (int i = parts.size() - 1; i >= Math.max(0, parts.size() - 4); i--) {
      String part = parts.get(i).text();
      Matcher numbered = NUMBERED.matcher(part);
      boolean premises =
          PREMISES.matcher(part).matches() && Streets.isName(part) && !part.contains(":");
      if (numbered.find() && Streets.isName(numbered.group()) && !part.contains("©")) {
        List<Part> street = new ArrayList<>(parts.subList(i, parts.size()));
        street.set(
            0,
            premises && part.startsWith("Unit")
                ? parts.get(i)
                : parts.get(i).from(numbered.start()));
        if (numbered.start() == 0 && i > 0 && isPremises(parts.get(i - 1).text())) {
          street.add(0, parts.get(i - 1));
        }
        return street;
      }
      if (premises || (first < 0 && Streets.hasType(part) && TOWN.matcher(part).matches())) {
        first = i;
      } else if (first >= 0
          && i > 0
          && parts.get(i - 1).text().startsWith("Unit ")
          && TOWN.matcher(part).matches()) {
        first = i;
      } else if (first >= 0 || i < parts.size() - 1 || !TOWN.matcher(part).matches()) {
        break;
      }
    }
    return first < 0 ? List.of() : parts.subList(first, parts.size());
  }

  private static boolean isPremises(String part) {
    return PREMISES.matcher(part).matches() && part.length() < 30 && !part.contains(":");
  }

  private static @Nullable String take(List<Part> parts, Pattern pattern) {
    int last = parts.size() - 1;
    return last > 0 && pattern.matcher(parts.get(last).text()).matches()
        ? parts.remove(last).text()
        : null;
  }
}
