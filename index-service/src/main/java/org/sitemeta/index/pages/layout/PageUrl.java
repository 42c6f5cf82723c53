package org.sitemeta.index.pages.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.micronaut.http.HttpParameters;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path of ours with its query, from which the links of a page are made. */
public record PageUrl(String path, List<Parameter> parameters) {
  public record Parameter(String name, String value) {}

  public static PageUrl of(String path) {
    return new PageUrl(path, List.of());
  }

  /** Keeps the named parameters of a request, but not the empty ones that forms send. */
  public static PageUrl of(String path, HttpParameters given, Collection<String> names) {
    return new PageUrl(
        path,
        names.stream()
            .sorted()
            .flatMap(name -> given.getAll(name).stream().map(v -> new Parameter(name, v.strip())))
            .filter(parameter -> !parameter.value.isEmpty())
            .distinct()
            .toList());
  }

  public PageUrl with(String name, String value) {
    Stream<Parameter> one = Stream.of(new Parameter(name, value));
    return new PageUrl(path, Stream.concat(parameters.stream(), one).distinct().toList());
  }

  public PageUrl without(Parameter gone) {
    return new PageUrl(path, parameters.stream().filter(each -> !each.equals(gone)).toList());
  }

  public PageUrl without(String name) {
    return new PageUrl(path, parameters.stream().filter(each -> !each.name.equals(name)).toList());
  }

  /** Gives a parameter this one value. The empty value takes it away. */
  public PageUrl replacing(String name, String value) {
    return value.isEmpty() ? without(name) : without(name).with(name, value);
  }

  /** Returns the parameters that a form with one field for each of these names would lose. */
  public List<Parameter> besides(Collection<String> fields) {
    return parameters.stream()
        .filter(each -> !fields.contains(each.name) || !each.value.equals(first(each.name)))
        .toList();
  }

  public PageUrl at(String otherPath) {
    return new PageUrl(otherPath, parameters);
  }

  /** Returns the first value of a parameter, or the empty text. */
  public String first(String name) {
    return asMap().getOrDefault(name, List.of("")).get(0);
  }

  public @Nullable String optional(String name) {
    return first(name).isEmpty() ? null : first(name);
  }

  public Map<String, List<String>> asMap() {
    return parameters.stream()
        .collect(groupingBy(Parameter::name, mapping(Parameter::value, toList())));
  }

  public String href() {
    return parameters.stream()
        .map(parameter -> parameter.name + "=" + Anchor.encode(parameter.value))
        .collect(joining("&", parameters.isEmpty() ? path : path + "?", ""));
  }
}
