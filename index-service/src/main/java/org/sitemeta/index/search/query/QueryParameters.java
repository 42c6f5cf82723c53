package org.sitemeta.index.search.query;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A request's query parameters. An empty value counts as none, since forms send empty fields. */
public final class QueryParameters {
  private static final int MAX_REPEATS = 32;

  private final Map<String, List<String>> values;

  public QueryParameters(Map<String, List<String>> values) {
    this.values = values;
  }

  /**
   * Takes the filters and the named others. It refuses the rest, as a typo would filter nothing.
   */
  public static QueryParameters withFilters(HttpRequest<?> request, Collection<String> others) {
    Set<String> known = new TreeSet<>(Filters.PARAMETERS);
    known.addAll(others);
    return only(request, known);
  }

  /** Takes the named parameters, and refuses the rest. */
  public static QueryParameters only(HttpRequest<?> request, Set<String> known) {
    Map<String, List<String>> values = request.getParameters().asMap();
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        String taken = known.isEmpty() ? "none" : String.join(", ", new TreeSet<>(known));
        throw invalid(name, "is unknown; this route takes " + taken);
      }
    }
    return new QueryParameters(values);
  }

  /** Returns the problem that a parameter breaks a rule. */
  public static HttpStatusException invalid(String name, String rule) {
    return new HttpStatusException(
        HttpStatus.BAD_REQUEST, "The parameter \"" + name + "\" " + rule + ".");
  }

  /** Returns the filters among them. */
  public Filters filters() {
    return Filters.of(values);
  }

  /** Returns the value of a parameter that may be given once. */
  public @Nullable String one(String name) {
    List<String> given = all(name);
    if (given.size() > 1) {
      throw invalid(name, "may be given only once");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  /** Returns the distinct values of a parameter that may be repeated. */
  public List<String> all(String name) {
    List<String> given =
        values.getOrDefault(name, List.of()).stream()
            .filter(Objects::nonNull)
            .map(String::strip)
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    if (given.size() > MAX_REPEATS) {
      throw invalid(name, "may be given at most " + MAX_REPEATS + " times");
    }
    return given;
  }

  public int integer(String name, int fallback, int most) {
    String value = one(name);
    if (value == null) {
      return fallback;
    }
    int number = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
    if (number < 1 || number > most) {
      throw invalid(name, "must be a whole number from 1 to " + most);
    }
    return number;
  }

  boolean flag(String name) {
    String value = one(name);
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw invalid(name, "must be true or false");
    }
    return "true".equals(value);
  }
}
