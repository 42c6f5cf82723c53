package org.sitemeta.index.pages.layout;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One option of a select element, which the partial {@code choice} shows. */
public record SelectOption(String value, String label, boolean chosen) {
  public static List<SelectOption> among(List<String> values, String chosen) {
    return among(values, chosen, UnaryOperator.identity());
  }

  /** Also offers a chosen value that is not among the known ones, so that the form keeps it. */
  public static List<SelectOption> among(
      List<String> values, String chosen, UnaryOperator<String> label) {
    return Stream.concat(values.stream(), Stream.of(chosen))
        .filter(value -> !value.isEmpty())
        .distinct()
        .map(value -> new SelectOption(value, label.apply(value), value.equals(chosen)))
        .toList();
  }
}
