package org.sitemeta.index.pages;

import java.util.List;
import java.util.stream.Stream;

/** One option of a select element. */
record SelectOption(String value, boolean chosen) {
  /** Also offers a chosen value that is not among the known ones, so that the form keeps it. */
  static List<SelectOption> among(List<String> values, String chosen) {
    return Stream.concat(values.stream(), Stream.of(chosen))
        .filter(value -> !value.isEmpty())
        .distinct()
        .map(value -> new SelectOption(value, value.equals(chosen)))
        .toList();
  }
}
