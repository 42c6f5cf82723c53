package org.sitemeta.parser.input.xml;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;

/**
 * A format's own names. An element or attribute that differs from one only in letter case is given
 * that spelling, with a warning, so that formats compare names exactly.
 */
public final class KnownNames {
  /** A name as it is written, with the format's spelling of its local part. */
  record Name(String prefix, String local, String spelling) {}

  private final Set<String> namespaces;
  private final Map<String, Name> exact = new HashMap<>();
  private final Map<String, Map<String, String>> irisByVocabulary = new ConcurrentHashMap<>();
  private final Map<String, String> byLowerCase = new HashMap<>();

  /**
   * Lists them.
   *
   * @param namespaces that count as the format's own, beside none and the root's
   * @param names of elements and attributes, with spaces between them
   */
  public KnownNames(Set<String> namespaces, String names) {
    this.namespaces = namespaces;
    for (String word : new TreeSet<>(List.of(names.strip().split("\\s+", -1)))) {
      // A format's literals are then the same objects, which makes comparing with them quick.
      String name = word.intern();
      exact.put(name, new Name("", name, name));
      byLowerCase.put(name.toLowerCase(Locale.ROOT), name);
    }
  }

  boolean owns(String namespace) {
    return namespaces.contains(namespace);
  }

  /** Returns one of the names, if it is written without a prefix and in the right case. */
  @Nullable Name exactly(String qualified) {
    return exact.get(qualified);
  }

  Name read(String qualified) {
    int colon = qualified.indexOf(':');
    String prefix = qualified.substring(0, Math.max(colon, 0));
    String local = qualified.substring(colon + 1);
    Name known = exact.get(local);
    return known != null
        ? new Name(prefix, known.local(), known.local())
        : new Name(prefix, local, byLowerCase.getOrDefault(local.toLowerCase(Locale.ROOT), local));
  }

  /** Returns the IRI of each name in a vocabulary, which is a constant of the format. */
  Map<String, String> iris(String vocabulary) {
    return irisByVocabulary.computeIfAbsent(vocabulary, this::makeIris);
  }

  private Map<String, String> makeIris(String vocabulary) {
    Map<String, String> iris = new HashMap<>();
    for (String name : exact.keySet()) {
      iris.put(name, iri(vocabulary, name));
    }
    return iris;
  }

  static String iri(String start, String name) {
    boolean ended = "/#:".indexOf(start.charAt(start.length() - 1)) >= 0;
    return Truncation.abbreviate(start, 1024) + (ended ? "" : "#") + name;
  }
}
