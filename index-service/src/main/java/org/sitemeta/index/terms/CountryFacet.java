package org.sitemeta.index.terms;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.schemas.Facet;

/**
 * The root of the facet {@code location}, which is a country's code. Adjuncts that an older parser
 * made have the site's own spelling there, until their source is read again.
 */
public final class CountryFacet {
  /** The format whose facets the site names itself, so that "Wales" in them is no country. */
  public static final String OWN_FACETS = "xfml";

  public static final String NAME = "location";

  private static final String PREFIX = NAME + ':';

  private CountryFacet() {}

  /** The code of the country at a facet's root, or null if it has none or is another facet. */
  public static @Nullable String countryOf(Facet facet) {
    return facet.getName().equals(NAME) && !facet.getPath().isEmpty()
        ? Countries.code(facet.getPath().get(0))
        : null;
  }

  /** The code of the country that a filter's step key names, or null. */
  public static @Nullable String countryOf(String stepKey) {
    return stepKey.startsWith(PREFIX) ? Countries.code(stepKey.substring(PREFIX.length())) : null;
  }

  public static String stepKey(String country) {
    return FacetPaths.stepKey(NAME, country);
  }

  public static long term(String country) {
    return Term.FACET_STEP.of(stepKey(country));
  }

  /** The terms under which older adjuncts may have the country. */
  public static List<Long> formerTerms(String code) {
    Set<Long> terms = new TreeSet<>();
    Countries.spellings(code).forEach(spelling -> terms.add(term(spelling)));
    terms.remove(term(code));
    return List.copyOf(terms);
  }
}
