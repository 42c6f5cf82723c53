package org.sitemeta.parser.formats.ibl;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sitemeta.parser.input.xml.KnownNames;

/** The names of Info Bite List. Both versions state them in the namespace of 1.0. */
final class Vocabulary {
  static final String NAMESPACES = "http://dtd.geckotribe.com/ibl/";
  static final String NAMESPACE = NAMESPACES + "1.0/";

  private static final String WORDS =
      """
      ibl generator interval role rolespec skipday skiptime defif defifno defsetval defgetval
      defsetattr defgetattr channel category copyright date description link media height size
      width rating tagline textinput content label submit title item guid summary version type mode
      rel id day timezone start duration name source attr value domain href maxlength multiline
      isPermaLink""";

  static final KnownNames NAMES = new KnownNames(Set.of(NAMESPACE, NAMESPACES + "1.1/"), WORDS);

  private static final Map<String, String> SPELLINGS = new HashMap<>();
  private static final Map<String, String> IRIS = new HashMap<>();

  static {
    for (String word : WORDS.split("\\s+", -1)) {
      SPELLINGS.put(word.toLowerCase(Locale.ROOT), word);
      IRIS.put(word, NAMESPACE + word);
    }
  }

  private Vocabulary() {}

  /** Returns a name as the specification spells it, or an unknown one as it is. */
  static String spelling(String name) {
    return SPELLINGS.getOrDefault(name.toLowerCase(Locale.ROOT), name);
  }

  static boolean isKnown(String name) {
    return IRIS.containsKey(name);
  }

  static String iri(String name) {
    String known = IRIS.get(name);
    return known != null ? known : NAMESPACE + name;
  }
}
