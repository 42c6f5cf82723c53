package org.sitemeta.parser.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Diagnostic;

/** Counts all faults and keeps the first. An error takes the place of a warning. */
final class Diagnostics {
  static final String ERROR = "error";
  static final String WARNING = "warning";
  private static final int KEPT = 100;
  private static final int MESSAGE_LENGTH = 400;

  private final List<Diagnostic> kept = new ArrayList<>();
  private int warningsKept;
  private int count;

  void add(String severity, String code, int line, String message) {
    count++;
    if (kept.size() < KEPT || (severity.equals(ERROR) && dropWarning())) {
      keep(severity, code, line, message);
    }
  }

  /** Adds the error that ended the parsing, which is kept whatever came before. */
  void addLast(String code, int line, String message) {
    count++;
    if (kept.size() == KEPT && !dropWarning()) {
      kept.remove(KEPT - 1);
    }
    keep(ERROR, code, line, message);
  }

  int count() {
    return count;
  }

  List<Diagnostic> byLine() {
    if (kept.size() > 1) {
      kept.sort(Comparator.comparingInt(each -> each.getLine() == null ? 0 : each.getLine()));
    }
    return kept;
  }

  /** Returns a message as one short line that is safe to store and to print. */
  static String tidy(String message) {
    String line = Texts.normalizeSpace(Truncation.abbreviate(message, MESSAGE_LENGTH));
    return line == null ? "" : Texts.storable(line);
  }

  private void keep(String severity, String code, int line, String message) {
    warningsKept += severity.equals(WARNING) ? 1 : 0;
    kept.add(new Diagnostic(severity, code, tidy(message), line > 0 ? line : null));
  }

  private boolean dropWarning() {
    for (int i = kept.size() - 1; warningsKept > 0 && i >= 0; i--) {
      if (kept.get(i).getSeverity().equals(WARNING)) {
        kept.remove(i);
        warningsKept--;
        return true;
      }
    }
    return false;
  }
}
