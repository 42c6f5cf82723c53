package org.sitemeta.index.api.places;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.index.api.profiles.ProfileFilter;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TextQuery;
import org.sitemeta.index.store.places.PlaceTerms;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.ProfileTerms;

/** Which places a request asks for. */
public final class PlaceFilter {
  public static final Set<String> PARAMETERS =
      Set.of("q", "site", "category", "country", "locality", "near", "open");

  /** More than any two points on the earth are apart. */
  private static final int ANY_DISTANCE_KM = 20_100;

  private final List<String> sites;
  private final TermCondition values;
  private final @Nullable TextQuery text;
  private final @Nullable GeoCircle near;
  private final @Nullable OpenFilter open;

  private PlaceFilter(QueryParameters parameters) {
    sites = parameters.all("site").stream().map(PlaceFilter::site).distinct().toList();
    TermCondition all = inTowns(parameters.all("locality"));
    for (List<Long> anyOf :
        List.of(
            countries(parameters),
            parameters.all("category").stream()
                .flatMap(category -> Categories.termsOf(category).stream())
                .toList())) {
      all = anyOf.isEmpty() ? all : all.andAny(anyOf);
    }
    values = all;
    String words = parameters.one("q");
    text = words == null ? null : TextQuery.parse(words);
    String point = parameters.one("near");
    near = point == null ? null : circle(point);
    String time = parameters.one("open");
    open = time == null ? null : OpenFilter.parse(time);
  }

  /** Reads the filters among the parameters, or refuses the request. */
  public static PlaceFilter of(QueryParameters parameters) {
    return new PlaceFilter(parameters);
  }

  /** Empty for all sites. */
  List<String> sites() {
    return sites;
  }

  /** The condition of {@link #sites}. */
  TermCondition ofSites() {
    return sites.isEmpty()
        ? TermCondition.ANY
        : TermCondition.ANY.andAny(sites.stream().map(PlaceTerms::site).toList());
  }

  /** The condition of country, locality and category. */
  TermCondition values() {
    return values;
  }

  @Nullable TextQuery text() {
    return text;
  }

  @Nullable GeoCircle near() {
    return near;
  }

  @Nullable OpenFilter open() {
    return open;
  }

  /** Returns the condition of any of these towns. One may have its state or country behind it. */
  static TermCondition inTowns(List<String> towns) {
    if (towns.isEmpty()) {
      return TermCondition.ANY;
    }
    if (towns.size() > 1 && towns.stream().anyMatch(town -> town.contains(","))) {
      throw QueryParameters.invalid("locality", "may name a state or country only if given once");
    }
    TermCondition all = TermCondition.ANY.andAny(towns.stream().map(PlaceTerms::locality).toList());
    List<String> parts = List.of(towns.get(0).split(",", -1));
    for (String part : parts.subList(1, parts.size())) {
      String country = Countries.code(part.strip());
      if (!part.isBlank()) {
        long region = PlaceTerms.region(part);
        all =
            all.andAny(
                country == null ? List.of(region) : List.of(region, ProfileTerms.country(country)));
      }
    }
    return all;
  }

  private static String site(String spelling) {
    try {
      return Sites.of(spelling);
    } catch (BadTargetException e) {
      throw QueryParameters.invalid("site", "must be a host or a URL: " + e.getMessage());
    }
  }

  private static List<Long> countries(QueryParameters parameters) {
    return ProfileFilter.list(parameters, "country").stream().map(ProfileFilter::country).toList();
  }

  private static GeoCircle circle(String text) {
    long commas = text.chars().filter(c -> c == ',').count();
    if (commas < 1 || commas > 2) {
      throw QueryParameters.invalid(
          "near", "must be LAT,LON or LAT,LON,KM, such as 42.36,-71.06,5");
    }
    return GeoCircle.parse(commas == 1 ? text + "," + ANY_DISTANCE_KM : text);
  }
}
