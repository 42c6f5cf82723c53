package org.sitemeta.parser.html.schemaorg;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Vocabulary;

/** schema.org's types and their parents. */
public final class TypeHierarchy {
  /** Types of the vocabularies before schema.org that mean one of its own. */
  private static final Map<String, String> EQUIVALENTS =
      Map.ofEntries(
          Map.entry(Vocabulary.VCARD + "Organization", "Organization"),
          Map.entry(Vocabulary.VCARD + "Individual", "Person"),
          Map.entry(Vocabulary.SCHEMA + "Organisation", "Organization"),
          Map.entry("http://xmlns.com/foaf/0.1/Organization", "Organization"),
          Map.entry("http://xmlns.com/foaf/0.1/Person", "Person"),
          Map.entry("http://xmlns.com/foaf/0.1/Document", "WebPage"),
          Map.entry("http://purl.org/goodrelations/v1#BusinessEntity", "Organization"),
          Map.entry("http://data-vocabulary.org/Organization", "Organization"),
          Map.entry("http://rdf.data-vocabulary.org/#Organization", "Organization"));

  private static final Map<String, List<List<String>>> PATHS = load();

  private TypeHierarchy() {}

  /**
   * The paths from {@code Thing} to the type, enough to hold each of its ancestors. The one through
   * {@code Organization} comes first. A type that schema.org lacks is a path by itself.
   */
  static List<List<String>> paths(String type) {
    String name = EQUIVALENTS.get(type);
    if (name == null && !type.startsWith(Vocabulary.SCHEMA)) {
      return List.of(List.of(type));
    }
    String local = name != null ? name : type.substring(Vocabulary.SCHEMA.length());
    return PATHS.getOrDefault(local.toLowerCase(Locale.ROOT), List.of(List.of(local)));
  }

  /** Whether the type is the named schema.org type or one of its subtypes. */
  static boolean isA(String type, String ancestor) {
    for (List<String> path : paths(type)) {
      if (path.contains(ancestor)) {
        return true;
      }
    }
    return false;
  }

  static boolean isA(Entity entity, String ancestor) {
    for (String type : entity.types()) {
      if (isA(type, ancestor)) {
        return true;
      }
    }
    return false;
  }

  /** Whether one thing can well be of both types. */
  public static boolean compatible(String one, String other) {
    return isA(one, Vocabulary.localName(other))
        || isA(other, Vocabulary.localName(one))
        || (isA(one, "Organization") && isA(other, "Organization"))
        || (isA(one, "WebPage") && isA(other, "WebPage"));
  }

  private static Map<String, List<List<String>>> load() {
    Map<String, List<String>> parents = new HashMap<>();
    try (InputStream table = TypeHierarchy.class.getResourceAsStream("types.txt")) {
      new String(Objects.requireNonNull(table).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split(" ", -1)))
          .forEach(words -> parents.put(words.get(0), words.subList(1, words.size())));
    } catch (IOException e) {
      throw new UncheckedIOException("The bundled table of schema.org types is unreadable", e);
    }
    Map<String, List<List<String>>> paths = new HashMap<>();
    for (String type : parents.keySet()) {
      paths.put(type.toLowerCase(Locale.ROOT), covering(allPaths(type, parents)));
    }
    return paths;
  }

  private static List<List<String>> allPaths(String type, Map<String, List<String>> parents) {
    List<List<String>> paths = new ArrayList<>();
    for (String parent : parents.getOrDefault(type, List.of())) {
      for (List<String> path : allPaths(parent, parents)) {
        paths.add(Stream.concat(path.stream(), Stream.of(type)).toList());
      }
    }
    return paths.isEmpty() ? List.of(List.of(type)) : paths;
  }

  private static List<List<String>> covering(List<List<String>> paths) {
    if (paths.size() == 1) {
      return paths;
    }
    List<List<String>> ranked = new ArrayList<>(paths);
    ranked.sort(
        Comparator.comparing((List<String> path) -> !path.contains("Organization"))
            .thenComparing(path -> -path.size()));
    Set<String> covered = new HashSet<>();
    List<List<String>> needed = new ArrayList<>();
    for (List<String> path : ranked) {
      if (covered.addAll(path)) {
        needed.add(path);
      }
    }
    return List.copyOf(needed);
  }
}
