package org.sitemeta.index.api.profiles;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sitemeta.index.terms.ProfileTerms;
import org.sitemeta.index.terms.TextNormalizer;

/** Reads a typed phone number, whose country is often not said, as the terms that it may mean. */
final class PhoneSpellings {
  private static final int MIN_DIGITS = 4;
  private static final Pattern LABEL = Pattern.compile("^(tel|phone)[.: ]*");
  private static final Pattern EXTENSION = Pattern.compile("[ ,;]{0,3}(ext[.=]?|x|#) ?\\d{1,6}$");
  private static final Pattern ONLY_A_NUMBER = Pattern.compile("[\\p{Nd}\\p{Pd}\\s+()./−·]{6,40}");
  private static final Pattern EXIT_CODE = Pattern.compile("^(0011|011|00)");

  /** The calling codes of countries whose national numbers start with neither 0 nor that code. */
  private static final Map<String, List<String>> TRUNK_PREFIXES =
      Map.of("8", List.of("7", "370", "375"), "80", List.of("375"), "06", List.of("36"));

  private PhoneSpellings() {}

  /** Tells whether a search's text is a number and nothing else. */
  static boolean isNumber(String text) {
    return ONLY_A_NUMBER.matcher(bare(text)).matches();
  }

  /** Returns no terms for a text with too few digits. */
  static List<Long> termsOf(String text) {
    String number = bare(text).replace("(0)", "");
    String digits = PhoneNumberUtil.normalizeDigitsOnly(number);
    List<Long> terms = new ArrayList<>();
    if (digits.length() < MIN_DIGITS) {
      return terms;
    }
    // A plus that was not escaped arrives as a space, so a number without one may be either kind.
    addInternational(digits, terms);
    if (!number.startsWith("+") && !number.startsWith("(+")) {
      terms.add(ProfileTerms.nationalPhone(digits));
      if (digits.startsWith("0")) {
        addInternational(EXIT_CODE.matcher(digits).replaceFirst(""), terms);
        addInternational(digits.replaceFirst("^00", ""), terms);
      }
      TRUNK_PREFIXES.forEach(
          (prefix, codes) -> {
            if (digits.startsWith(prefix)) {
              String rest = digits.substring(prefix.length());
              codes.forEach(code -> terms.add(ProfileTerms.internationalPhone(code + rest)));
            }
          });
    }
    return terms;
  }

  private static String bare(String text) {
    String unlabelled = LABEL.matcher(TextNormalizer.label(text)).replaceFirst("");
    return EXTENSION.matcher(unlabelled).replaceFirst("");
  }

  /** People often keep the trunk prefix after the calling code, as in +44 020. */
  private static void addInternational(String digits, List<Long> terms) {
    terms.add(ProfileTerms.internationalPhone(digits));
    try {
      PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
      PhoneNumber parsed = numbers.parse("+" + digits, null);
      String e164 = numbers.format(parsed, PhoneNumberUtil.PhoneNumberFormat.E164);
      terms.add(ProfileTerms.internationalPhone(e164.substring(1)));
    } catch (NumberParseException e) {
      // It has no calling code, so it can only be a national number.
    }
  }
}
