package org.sitemeta.index.api.profiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.index.search.ProfileTerms;
import org.sitemeta.index.search.Tokenizer;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.store.profiles.ProfileTable;

/** Which profiles a request asks for, as conditions on their terms. */
public final class ProfileFilter {
  public static final Set<String> PARAMETERS =
      Set.of("q", "reference", "state", "country", "category", "has", "phone", "email");

  private static final int MAX_WORDS = 100;

  /** A profile needs one term of each group. */
  private final List<List<Long>> groups = new ArrayList<>();

  private final List<String> words;
  private final boolean lookUp;

  /**
   * Profiles that rank alike. The conditions are SQL, and hold only numbers.
   *
   * @param indexed what the index of terms can answer; empty for all profiles
   * @param rest what else must hold
   */
  record Tier(String indexed, String rest) {}

  private ProfileFilter(QueryParameters parameters) {
    addAnyOf(parameters.all("reference"), ProfileTerms::reference);
    addAnyOf(parameters.all("email"), ProfileTerms::email);
    addAnyOf(parameters.all("phone").stream().flatMap(ProfileFilter::phone).toList(), each -> each);
    lookUp = !groups.isEmpty();
    addAnyOf(list(parameters, "state"), ProfileFilter::state);
    addAnyOf(list(parameters, "country"), ProfileFilter::country);
    addAnyOf(parameters.all("category"), ProfileTerms::category);
    for (String field : list(parameters, "has")) {
      groups.add(
          List.of(ProfileTerms.has(FieldNames.resolve("has", field, ProfileTerms.fields()))));
    }
    String query = parameters.one("q");
    words = query == null ? List.of() : Tokenizer.ofQuery(query);
    if (words.size() > MAX_WORDS) {
      throw QueryParameters.invalid("q", "may have at most " + MAX_WORDS + " words");
    }
    if (query != null && words.isEmpty()) {
      // Signs alone are no word, and no profile has the empty one.
      groups.add(List.of(ProfileTerms.word("")));
    }
  }

  /** Reads the filters among the parameters, or refuses the request. */
  public static ProfileFilter of(QueryParameters parameters) {
    return new ProfileFilter(parameters);
  }

  /** Tells whether it names a value that few profiles have. */
  boolean isLookUp() {
    return lookUp;
  }

  /** Returns the matches in tiers, those with all the words in their name first. */
  List<Tier> tiers() {
    List<String> conditions = new ArrayList<>();
    groups.forEach(group -> conditions.add("terms && " + array(group)));
    if (words.isEmpty()) {
      return List.of(new Tier(String.join(" and ", conditions), "body is not null"));
    }
    String others = conditions.stream().map(each -> " and " + each).collect(Collectors.joining());
    String inName = "terms @> " + array(words.stream().map(ProfileTerms::nameWord).toList());
    String anywhere = "terms @> " + array(words.stream().map(ProfileTerms::word).toList());
    return List.of(new Tier(inName + others, "true"), new Tier(anywhere + others, "not " + inName));
  }

  private <T> void addAnyOf(List<T> values, ToLongFunction<T> term) {
    if (!values.isEmpty()) {
      groups.add(values.stream().map(term::applyAsLong).toList());
    }
  }

  /** Returns the values of a parameter that may be repeated, or hold several between commas. */
  static List<String> list(QueryParameters parameters, String name) {
    return parameters.all(name).stream()
        .flatMap(value -> Arrays.stream(value.split(",", -1)))
        .map(String::strip)
        .distinct()
        .toList();
  }

  private static long state(String value) {
    return ProfileTerms.state(FieldNames.resolve("state", value, ProfileTable.STATES));
  }

  private static long country(String value) {
    String code = Countries.code(value);
    if (code == null) {
      throw QueryParameters.invalid("country", "must be a country's code, such as DE");
    }
    return ProfileTerms.country(code);
  }

  /** A plus that was not escaped arrives as a space, so a number without one may be either kind. */
  private static Stream<Long> phone(String value) {
    String digits = value.replace("(0)", "").replaceAll("[^0-9]", "");
    if (digits.length() < 4) {
      throw QueryParameters.invalid("phone", "must be a phone number, such as +12075550142");
    }
    long international = ProfileTerms.internationalPhone(digits.replaceFirst("^00", ""));
    return value.startsWith("+")
        ? Stream.of(international)
        : Stream.of(international, ProfileTerms.nationalPhone(digits));
  }

  private static String array(List<Long> terms) {
    return terms.stream().map(String::valueOf).collect(Collectors.joining(",", "'{", "}'::int8[]"));
  }
}
