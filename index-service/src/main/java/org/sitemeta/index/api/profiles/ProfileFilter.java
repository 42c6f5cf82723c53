package org.sitemeta.index.api.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.search.query.TextMatch;
import org.sitemeta.index.search.query.TextQuery;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.ProfileTerms;

/** Which profiles a request asks for, as conditions on their terms. */
public final class ProfileFilter {
  public static final Set<String> PARAMETERS =
      Set.of("q", "reference", "state", "country", "category", "has", "phone", "email");

  /** The profile that a text names, and the tiers of {@link TextMatch}. */
  private static final int TEXT_TIERS = 5;

  /** Without a scheme or "www.", it takes a host with an ending, and then a port or a path. */
  private static final Pattern WEB_ADDRESS =
      Pattern.compile(
          "(?i)(?:https?://(?:www\\.)?|www\\.|(?=[^\\s/?#:@]+\\.\\p{L}[\\p{L}\\p{M}\\d-]+[/?#:]))"
              + "([^\\s/?#:]++)\\S*");

  private TermCondition values = TermCondition.ANY;
  private final @Nullable TextQuery text;

  /** The terms of what the whole text may be: a name, a phone number or an e-mail address. */
  private final List<Long> identities = new ArrayList<>();

  private ProfileFilter(QueryParameters parameters) {
    addAnyOf(parameters.all("reference"), ProfileTerms::reference);
    addAnyOf(parameters.all("email"), ProfileTerms::email);
    addAnyOf(parameters.all("phone").stream().flatMap(ProfileFilter::phone).toList(), each -> each);
    addAnyOf(list(parameters, "state"), ProfileFilter::state);
    addAnyOf(list(parameters, "country"), ProfileFilter::country);
    addAnyOf(
        parameters.all("category").stream()
            .flatMap(each -> Categories.termsOf(each).stream())
            .toList(),
        each -> each);
    for (String field : list(parameters, "has")) {
      addAnyOf(List.of(FieldNames.resolve("has", field, ProfileTerms.fields())), ProfileTerms::has);
    }
    String query = parameters.one("q");
    text = query == null ? null : TextQuery.parse(withoutUrlParts(query));
    if (query != null) {
      identities.add(ProfileTerms.name(query));
      if (query.contains("@")) {
        identities.add(ProfileTerms.email(query.replaceFirst("(?i)^mailto:", "")));
      } else if (PhoneSpellings.isNumber(query)) {
        identities.addAll(PhoneSpellings.termsOf(query));
      }
    }
  }

  /** Reads the filters among the parameters, or refuses the request. */
  public static ProfileFilter of(QueryParameters parameters) {
    return new ProfileFilter(parameters);
  }

  /** Returns the most tiers that its matches can have. */
  int maxTiers() {
    return text == null ? 1 : TEXT_TIERS;
  }

  /** Divides the matches into those that rank alike, the best first. */
  List<TermCondition> tiers(Connection connection) throws SQLException {
    if (text == null) {
      return List.of(values);
    }
    TermCondition named = TermCondition.ANY.andAny(identities);
    List<TermCondition> tiers = new ArrayList<>(List.of(values.and(named)));
    for (TermCondition tier : TextMatch.find(connection, text).tiers()) {
      tiers.add(values.and(tier).andNot(named));
    }
    return tiers;
  }

  private <T> void addAnyOf(List<T> any, ToLongFunction<T> term) {
    if (!any.isEmpty()) {
      values = values.andAny(any.stream().map(term::applyAsLong).toList());
    }
  }

  /** Of a web address, a profile has only the words of its site. */
  private static String withoutUrlParts(String query) {
    Matcher address = WEB_ADDRESS.matcher(query);
    return address.matches() ? address.group(1) : query;
  }

  /** Returns the values of a parameter that may be repeated, or hold several between commas. */
  public static List<String> list(QueryParameters parameters, String name) {
    return parameters.all(name).stream()
        .flatMap(value -> Arrays.stream(value.split(",", -1)))
        .map(String::strip)
        .distinct()
        .toList();
  }

  private static long state(String value) {
    return ProfileTerms.state(FieldNames.resolve("state", value, ProfileTable.STATES));
  }

  public static long country(String value) {
    String code = Countries.code(value);
    if (code == null) {
      throw QueryParameters.invalid("country", "must be a country's code, such as DE");
    }
    return ProfileTerms.country(code);
  }

  private static Stream<Long> phone(String value) {
    List<Long> terms = PhoneSpellings.termsOf(value);
    if (terms.isEmpty()) {
      throw QueryParameters.invalid("phone", "must be a phone number, such as +12075550142");
    }
    return terms.stream();
  }
}
