package org.sitemeta.common.names;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import org.sitemeta.common.text.PrefilteredPattern;

/** Legal forms such as Inc., GmbH and S.r.l. */
public final class LegalForms {
  /** A legal form after a name, with the space or comma before it. */
  public static final PrefilteredPattern ENDING =
      PrefilteredPattern.compile(
          "(?: ?, ?| )(?:(?i:GmbH ?(?:&|und) ?Co\\.? ?KG(?:aA)?|UG \\(haftungsbeschränkt\\)|(?:Pty|Pte|Pvt|Co)\\.?,? (?:Ltd|Limited)"
              + "|inc|incorporated|corp|corporation|l\\.?l\\.?c|l\\.?l\\.?p|pllc|ltd|limited|ltée|plc|g?gmbh|s\\.?a\\.?r\\.?l"
              + "|s\\.?r\\.?l|s\\.p\\.a|s\\.a\\.s|s\\.l\\.u|s\\.[al]|[bn]\\.v|v\\.o\\.f|e\\. ?[kv]|l\\.p|p\\.c)"
              + "|AG|KG|KGaA|OHG|GbR|UG|SE|eG|SAS|SASU|EURL|SA|SL|SpA|BV|NV|LP|ULC|AB|Oy|A/S|ApS)(?![\\p{L}\\d-])\\.?");

  private static final Set<String> LONG_WORDS =
      Set.of("incorporated", "corporation", "limited", "ggmbh", "(haftungsbeschränkt)");

  private LegalForms() {}

  /** Tells whether the name ends with a legal form. */
  public static boolean ends(String name) {
    return stripped(name).length() < name.length();
  }

  /** Returns the name without a legal form at its end. */
  public static String stripped(String name) {
    int lastWord = name.lastIndexOf(' ') + 1;
    // A long last word is a form only if it is one of these few.
    if (name.length() - lastWord > 4
        && name.indexOf('.', lastWord) < 0
        && name.indexOf(',', lastWord) < 0
        && !LONG_WORDS.contains(name.substring(lastWord).toLowerCase(Locale.ROOT))) {
      return name;
    }
    for (Matcher form = ENDING.find(name, 0); form != null; form = ENDING.find(name, form.end())) {
      if (form.end() == name.length()) {
        return name.substring(0, form.start());
      }
    }
    return name;
  }
}
