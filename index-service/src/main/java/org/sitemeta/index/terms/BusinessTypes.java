package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** schema.org's kinds of business, with their names and NAICS codes: {@code business-types.txt}. */
final class BusinessTypes {
  /** A shorter prefix would name too many categories to mean one. */
  private static final int MIN_PREFIX = 3;

  private static final Map<String, Type> TYPES = new LinkedHashMap<>();
  private static final Map<String, List<String>> SUBTYPES = new HashMap<>();
  private static final Map<String, String> BY_NAICS = new HashMap<>();

  private record Type(List<String> codes, List<String> names) {}

  private record Name(String type, List<String> words, List<String> stems) {}

  static {
    for (List<String> row : BundledTable.rows("business-types.txt")) {
      String type = row.get(0);
      TYPES.put(type, new Type(items(row.get(2)), items(row.get(3))));
      items(row.get(1))
          .forEach(parent -> SUBTYPES.computeIfAbsent(parent, key -> new ArrayList<>()).add(type));
      items(row.get(2)).forEach(code -> BY_NAICS.putIfAbsent(code, type));
    }
  }

  /** Only queries need these, and building them loads the stemmer. */
  private static final class Names {
    static final Map<String, Set<String>> BY_NAME = new HashMap<>();
    static final List<Name> ALL = new ArrayList<>();

    static {
      TYPES.forEach(
          (type, entry) -> {
            add(type, type);
            add(type.replaceAll("(?=[A-Z][a-z])", " "), type);
            for (String name : entry.names) {
              add(name, type);
              List<String> words = Tokenizer.ofQuery(name);
              ALL.add(new Name(type, words, stems(words)));
            }
          });
    }

    private Names() {}

    private static void add(String name, String type) {
      BY_NAME
          .computeIfAbsent(BundledTable.nameKey(name), unused -> new LinkedHashSet<>())
          .add(type);
    }
  }

  private BusinessTypes() {}

  static @Nullable String nameOf(String type) {
    Type entry = TYPES.get(type);
    if (entry == null || entry.names.isEmpty()) {
      return null;
    }
    String name = entry.names.get(0);
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  static boolean isListed(String type) {
    return TYPES.containsKey(type);
  }

  static boolean hasNaics(String type) {
    Type entry = TYPES.get(type);
    return entry != null && !entry.codes.isEmpty();
  }

  /** Returns the type of the longest listed code that this one starts with. */
  static @Nullable String ofNaics(String code) {
    String type = null;
    for (int length = Math.min(6, code.length()); type == null && length >= 2; length--) {
      type = BY_NAICS.get(code.substring(0, length));
    }
    return type;
  }

  /** Returns the types that list this code or one below it, and their subtypes that list none. */
  static List<String> withinNaics(String code) {
    return TYPES.entrySet().stream()
        .filter(type -> type.getValue().codes.stream().anyMatch(each -> each.startsWith(code)))
        .flatMap(type -> withUncodedSubtypes(type.getKey()))
        .toList();
  }

  /** Tells whether a type has subtypes with codes of their own, which need not be under its own. */
  static boolean hasCodedSubtypes(String type) {
    return SUBTYPES.getOrDefault(type, List.of()).stream()
        .anyMatch(subtype -> hasNaics(subtype) || hasCodedSubtypes(subtype));
  }

  static Set<String> withSubtypes(String type) {
    Set<String> all = new LinkedHashSet<>(List.of(type));
    SUBTYPES.getOrDefault(type, List.of()).forEach(subtype -> all.addAll(withSubtypes(subtype)));
    return all;
  }

  static Set<String> named(String name) {
    return Names.BY_NAME.getOrDefault(BundledTable.nameKey(name), Set.of());
  }

  /** Finds the names that have all their words in a query, and reports each word with the type. */
  static void findNames(
      List<String> words, @Nullable String prefix, BiConsumer<String, String> found) {
    List<String> stems = stems(words);
    for (Name name : Names.ALL) {
      List<String> typed = new ArrayList<>();
      for (int i = 0; i < name.words.size(); i++) {
        int at = stems.indexOf(name.stems.get(i));
        if (at >= 0) {
          typed.add(words.get(at));
        } else if (prefix != null
            && prefix.length() >= MIN_PREFIX
            && name.words.get(i).startsWith(prefix)) {
          typed.add(prefix);
        }
      }
      if (typed.size() == name.words.size()) {
        typed.forEach(word -> found.accept(word, name.type));
      }
    }
  }

  private static Stream<String> withUncodedSubtypes(String type) {
    return Stream.concat(
        Stream.of(type),
        SUBTYPES.getOrDefault(type, List.of()).stream()
            .filter(subtype -> !hasNaics(subtype))
            .flatMap(BusinessTypes::withUncodedSubtypes));
  }

  private static List<String> stems(List<String> words) {
    return words.stream().map(word -> Stemmer.stem(word, Language.ENGLISH)).toList();
  }

  private static List<String> items(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(", ", 0));
  }
}
