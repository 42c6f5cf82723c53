package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Diagnostic;

/** A parser's diagnostic, shortened for a source's row. */
record StoredDiagnostic(String severity, String code, String message, @Nullable Integer line) {
  private static final int MAX_PER_SOURCE = 50;

  /** Returns the first diagnostics that fit a number of characters. */
  static List<StoredDiagnostic> of(List<Diagnostic> diagnostics, long maxCharacters) {
    List<StoredDiagnostic> kept = new ArrayList<>();
    long characters = 0;
    for (Diagnostic each : diagnostics) {
      StoredDiagnostic stored =
          new StoredDiagnostic(
              Truncation.abbreviate(each.getSeverity(), 20),
              Truncation.abbreviate(each.getCode(), 100),
              Truncation.abbreviate(each.getMessage(), 500),
              each.getLine());
      characters += stored.size();
      if (characters > maxCharacters || kept.size() == MAX_PER_SOURCE) {
        break;
      }
      kept.add(stored);
    }
    return kept;
  }

  /** Returns about how many characters it takes to store. */
  long size() {
    return 60L + code.length() + message.length();
  }
}
