package org.sitemeta.common.phones;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a site's ending and language tag say about its country. */
public final class CountryHints {
  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());

  /** Endings of countries that are sold to everyone, for how they read. */
  private static final Set<String> GENERIC =
      Set.of(
          "AC", "AI", "AM", "CC", "CO", "FM", "GG", "IO", "LA", "LY", "ME", "NU", "SH", "SO", "TK",
          "TO", "TV", "VC", "WS");

  private static final Pattern UNDER_SECOND_LEVEL =
      Pattern.compile(".+\\.(?:com|org|gov|edu)\\...");

  private static final Pattern FOUR_DIGITS = Pattern.compile("\\d{4}");

  /** The countries in which a postal code may be written as four digits alone. */
  private static final Set<String> WITH_FOUR_DIGITS =
      Set.of(
          "AL AM AR AT AU AZ BD BE BG CH CY DK GE GL HU LI LU LV MD MK NO NZ PH PT PY SI TN VE ZA"
              .split(" ", -1));

  private CountryHints() {}

  /**
   * Returns the country of the host's ending, then that of the language tag, where they have one.
   */
  public static List<String> of(String host, @Nullable String language) {
    List<String> countries = new ArrayList<>(2);
    String ending = ofEnding(host);
    if (ending != null) {
      countries.add(ending);
    }
    String region =
        language == null ? "" : Locale.forLanguageTag(language.replace('_', '-')).getCountry();
    if (COUNTRIES.contains(region) && !region.equals(ending)) {
      countries.add(region);
    }
    return countries;
  }

  /**
   * As {@link #of(String, String)}, for an address of no known country. Swiss, Austrian and Belgian
   * sites often keep a template's {@code de-DE} or {@code fr-FR}, which their postal code rules
   * out.
   */
  public static List<String> of(
      String host, @Nullable String language, @Nullable String postalCode) {
    List<String> countries = of(host, language);
    if (postalCode == null || !FOUR_DIGITS.matcher(postalCode).matches()) {
      return countries;
    }
    String ending = ofEnding(host);
    return countries.stream()
        .filter(each -> each.equals(ending) || WITH_FOUR_DIGITS.contains(each))
        .toList();
  }

  public static @Nullable String ofEnding(String host) {
    String ending = host.substring(host.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
    if (ending.equals("UK")) {
      return "GB";
    }
    boolean national = !GENERIC.contains(ending) || UNDER_SECOND_LEVEL.matcher(host).matches();
    return national && COUNTRIES.contains(ending) ? ending : null;
  }
}
