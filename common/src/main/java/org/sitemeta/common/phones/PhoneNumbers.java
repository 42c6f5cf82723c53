package org.sitemeta.common.phones;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.RecentResults;

/** Turns a written phone number into E.164. A number whose country is not known gives null. */
public final class PhoneNumbers {
  private static final PhoneNumberUtil LIBRARY = PhoneNumberUtil.getInstance();
  private static final String NO_COUNTRY = "ZZ";
  private static final int MAX_LENGTH = 80;

  /** Groups of three, three and four, or a leading 1, are written only in North America. */
  private static final Pattern NORTH_AMERICAN =
      Pattern.compile(
          "(?:1[ .-]{0,3})?(?:\\( ?[2-9]\\d\\d ?\\)[ .-]{0,3}|[2-9]\\d\\d ?[./-] ?)"
              + "(?:\\d{3}[ .-]{1,3}\\d{4}|[\\dA-Z]{2,7}(?:[ .-][\\dA-Z]{1,5}){0,2})(?:\\D.*)?"
              + "|1[ .-]?[2-9]\\d\\d[ .-]\\d{3}[ .-]\\d{4}|1?8(?:00|88|77|66|55|44|33) ?\\d{3} ?\\d{4}");

  private static final Pattern NOT_DIALLED =
      Pattern.compile("^[^\\d(+]{1,25}|\\(0\\)(?<=\\d.{3,4})");
  private static final Pattern DASHES = Pattern.compile("\\p{Pd}|[·•]");
  private static final Map<String, RecentResults<@Nullable String>> RECENT_BY_COUNTRY =
      new ConcurrentHashMap<>();

  private PhoneNumbers() {}

  /**
   * Returns the number in E.164, without an extension, or null if it is not valid.
   *
   * @param countries where the number may be at home, the likeliest first, as ISO 3166 codes
   */
  public static @Nullable String toE164(String written, List<String> countries) {
    if (written.length() > MAX_LENGTH) {
      return null;
    }
    String text = tidy(written);
    if (text.startsWith("+") || text.startsWith("(+")) {
      String number = parse(text, NO_COUNTRY);
      // A plus sign before a national number is a common slip.
      return number != null || !isNorthAmerican(text.substring(1))
          ? number
          : parse(text.substring(1), "US");
    }
    for (String country : countries) {
      String number = parse(text, country);
      if (number != null) {
        return number;
      }
    }
    if (text.startsWith("00")) {
      return parse("+" + text.substring(2), NO_COUNTRY);
    }
    return isNorthAmerican(text) ? parse(text, "US") : null;
  }

  /** Tells whether the spelling alone shows that the number is in the North American plan. */
  public static boolean isNorthAmerican(String written) {
    return written.length() <= MAX_LENGTH && NORTH_AMERICAN.matcher(tidy(written)).matches();
  }

  /** Returns the country of a number in E.164, or null if several share it. */
  public static @Nullable String country(String e164) {
    try {
      PhoneNumber number = LIBRARY.parse(e164, NO_COUNTRY);
      boolean shared = number.getCountryCode() == 1 && !LIBRARY.isNumberGeographical(number);
      String region = LIBRARY.getRegionCodeForNumber(number);
      return shared || region == null || region.length() != 2 ? null : region;
    } catch (NumberParseException notANumber) {
      return null;
    }
  }

  /** Returns the digits alone, with letters as on a keypad. */
  public static String digits(String written) {
    return PhoneNumberUtil.normalizeDigitsOnly(
        PhoneNumberUtil.convertAlphaCharactersInNumber(written));
  }

  private static String tidy(String written) {
    return NOT_DIALLED.matcher(DASHES.matcher(written.strip()).replaceAll("-")).replaceAll("");
  }

  private static @Nullable String parse(String text, String country) {
    return RECENT_BY_COUNTRY
        .computeIfAbsent(
            LIBRARY.getSupportedRegions().contains(country) ? country : NO_COUNTRY,
            known -> new RecentResults<>(each -> parseAnew(each, known)))
        .get(text);
  }

  private static @Nullable String parseAnew(String text, String country) {
    try {
      PhoneNumber number = LIBRARY.parseAndKeepRawInput(text, country);
      return LIBRARY.isValidNumber(number) && hasTrunkPrefix(text, number)
          ? LIBRARY.format(number, PhoneNumberFormat.E164)
          : null;
    } catch (NumberParseException notANumber) {
      return null;
    }
  }

  /** Without this check nearly any run of digits is a valid German or Austrian number. */
  private static boolean hasTrunkPrefix(String text, PhoneNumber number) {
    return number.getCountryCodeSource() != PhoneNumber.CountryCodeSource.FROM_DEFAULT_COUNTRY
        || digits(text).startsWith("0")
        || !digits(LIBRARY.format(number, PhoneNumberFormat.NATIONAL)).startsWith("0");
  }
}
