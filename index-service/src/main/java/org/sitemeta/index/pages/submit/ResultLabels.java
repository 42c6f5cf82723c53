package org.sitemeta.index.pages.submit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.search.query.QueryParameters;

/** The kinds of a line's result, in addresses and in words. */
final class ResultLabels {
  private ResultLabels() {}

  /** Returns its name in an address and in the style sheet. */
  static String nameOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  static Kind kindOf(String name) {
    List<String> names = Arrays.stream(Kind.values()).map(ResultLabels::nameOf).toList();
    if (!names.contains(name)) {
      throw QueryParameters.invalid("show", "must be one of " + String.join(", ", names));
    }
    return Kind.valueOf(name.toUpperCase(Locale.ROOT));
  }

  static String label(Kind kind) {
    return switch (kind) {
      case FAILED -> "failed";
      case EMPTY -> "nothing found";
      case WAITING -> "waiting";
      case DONE -> "done";
      case SKIPPED -> "skipped";
    };
  }
}
