package org.sitemeta.common.addresses;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.names.LegalForms;

/** Finds where the name of a German street starts, if its type is a word of its own. */
final class GermanStreets {
  static final String ADJECTIVE =
      "(?:Alte|Neue|Gro(?:ß|ss)e|Kleine|Lange|Hohe|Obere|Untere|Mittlere|Innere|Äu(?:ß|ss)ere|Vordere|Hintere)[rs]?";

  static final String PREPOSITION = "(?:Am|An|Auf|Im|In|Zum|Zur|Unter|Hinter|Vor|Bei)";

  private static final Pattern PREPOSITION_FIRST = Pattern.compile(PREPOSITION + " ");

  private static final String WORD = "\\p{Lu}[\\p{L}.'’-]{0,35}+ ";

  /** "Markt" and "Graben" are left out, since they are often a whole name. */
  private static final Pattern TYPE =
      Pattern.compile(
          "(?<= )(?i:stra(?:ß|ss)e|str\\.|weg|platz|allee|gasse|ring|damm|ufer|chaussee) ?\\d[^,]*$");

  /**
   * A person's name fills its part. Two words before one that ends as an adjective does are more
   * likely a company's name, as in "Bäckerei Müller Breite Straße".
   */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:^(?!(?:\\S*(?i:adresse|anschrift|sitz|büro)|Filiale|Standort) )(?:(?:Dr|Prof)\\. ){0,2}"
              + WORD
              + "(?:"
              + WORD
              + "(?!\\S+er? $))?(?:v[oa][nm] (?:de[mnr] )?)?|(?<!\\S)(?:"
              + ADJECTIVE
              + " )?)"
              + WORD
              + "$");

  private GermanStreets() {}

  /** Returns the street that ends the text, and is known to reach back at least to the offset. */
  static String whole(String text, int start) {
    Matcher type = TYPE.matcher(text);
    if (!type.find(start)
        || PREPOSITION_FIRST.matcher(text).region(start, text.length()).lookingAt()) {
      return text.substring(start);
    }
    String lead = text.substring(0, type.start());
    int from = Math.max(lead.lastIndexOf(','), lead.lastIndexOf(':')) + 1;
    for (Matcher form = LegalForms.ENDING.find(lead, 0);
        form != null;
        form = LegalForms.ENDING.find(lead, form.end())) {
      from = Math.max(from, form.end());
    }
    String words = lead.substring(from).stripLeading();
    Matcher name = NAME.matcher(words);
    return text.substring(
        name.find() ? Math.min(start, lead.length() - name.group().length()) : start);
  }
}
