package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Facet;

/**
 * One category across formats. A row stores the schema.org type or the NAICS code that its site
 * gave, and with a code the type that {@link BusinessTypes} has for it. A query names any of them.
 */
public final class Categories {
  static final String NAICS = "naics";

  private static final String SCHEMA_ORG = "schema.org";
  private static final String TYPE_FACET = "type";
  private static final String LABEL_FACET = "category";
  private static final Pattern CODE = Pattern.compile("(?:naics ?:? ?)?([0-9]{2,6})");
  private static final Pattern TYPE_PREFIX =
      Pattern.compile("^(https?://schema\\.org/|schema(\\.org)?:|type:)");

  private Categories() {}

  /**
   * Returns the terms of which a row must hold one to be in a category. That is given as a name in
   * any number, a schema.org type, a site's own label, or a NAICS code, its start or its title.
   */
  public static List<Long> termsOf(String category) {
    String text = TYPE_PREFIX.matcher(TextNormalizer.label(category)).replaceFirst("");
    Set<Long> terms = new LinkedHashSet<>();
    Matcher code = CODE.matcher(text);
    if (code.matches()) {
      addCode(code.group(1), terms);
    } else {
      terms.add(step(TYPE_FACET, text));
      terms.add(step(LABEL_FACET, text));
      BusinessTypes.named(text).forEach(type -> addType(type, terms));
      NaicsTitles.codesTitled(text).forEach(titled -> addCode(titled, terms));
    }
    return List.copyOf(terms);
  }

  /**
   * Returns the terms of the categories whose name a query holds, for each word of those names.
   *
   * @param prefix the word that may be unfinished
   */
  public static Map<String, List<Long>> namedIn(List<String> words, @Nullable String prefix) {
    Map<String, List<Long>> found = new HashMap<>();
    BusinessTypes.findNames(
        words,
        prefix,
        (word, type) -> addType(type, found.computeIfAbsent(word, key -> new ArrayList<>())));
    return found;
  }

  /**
   * Returns the English name of a code, or null if it has none.
   *
   * @param scheme a category's scheme, or the name of a facet
   */
  public static @Nullable String name(String scheme, String code) {
    return switch (scheme) {
      case NAICS -> naicsName(code);
      case SCHEMA_ORG, TYPE_FACET -> BusinessTypes.nameOf(code);
      default -> null;
    };
  }

  /** Tells whether a schema.org type is a kind of business, which a museum is too. */
  public static boolean isBusinessType(String type) {
    return BusinessTypes.isListed(type);
  }

  /** Returns the code of a NAICS facet, or null for any other. */
  static @Nullable String naicsCodeOf(Facet facet) {
    List<String> path = facet.getPath();
    return facet.getName().equals(NAICS) && !path.isEmpty() ? path.get(path.size() - 1) : null;
  }

  /** Returns the terms that an adjunct needs for a facet's category, beside those of its steps. */
  static List<Long> storedTerms(Facet facet) {
    List<String> path = facet.getPath();
    if (path.isEmpty()) {
      return List.of();
    }
    String leaf = path.get(path.size() - 1);
    return switch (facet.getName()) {
      case NAICS -> typeTermOf(leaf);
      case TYPE_FACET -> isGeneral(leaf) ? List.of(Term.DECLARED_TYPE.of(leaf)) : List.of();
      default -> List.of();
    };
  }

  /** Returns the terms of a profile's or place's category. An adjunct has them from its facets. */
  static List<Long> storedTerms(Category category) {
    String code = category.getCode();
    String label = category.getLabel();
    if (!category.getScheme().equals(NAICS)) {
      return isGeneral(code)
          ? List.of(step(TYPE_FACET, code), Term.DECLARED_TYPE.of(code))
          : List.of(step(TYPE_FACET, code));
    }
    List<Long> terms = new ArrayList<>(typeTermOf(code));
    // The first digits of a code, from two on, are the codes of its sector and groups.
    for (int length = 2; length <= code.length(); length++) {
      terms.add(step(NAICS, code.substring(0, length)));
    }
    if (label != null) {
      terms.add(step(LABEL_FACET, label));
    }
    return terms;
  }

  /** Returns the term of the type that a NAICS code stands for, if there is one. */
  private static List<Long> typeTermOf(String naicsCode) {
    String type = BusinessTypes.ofNaics(naicsCode);
    return type == null ? List.of() : List.of(Term.CATEGORY.of(type));
  }

  /** A code of another edition is named by its type, or else by the nearest group above it. */
  private static @Nullable String naicsName(String code) {
    String name = NaicsTitles.of(code);
    String type = name == null && code.length() > 3 ? BusinessTypes.ofNaics(code) : null;
    if (type != null) {
      name = BusinessTypes.nameOf(type);
    }
    for (int length = Math.min(6, code.length() - 1); name == null && length >= 2; length--) {
      name = NaicsTitles.of(code.substring(0, length));
    }
    return name;
  }

  private static void addCode(String code, Set<Long> terms) {
    terms.add(step(NAICS, code));
    for (String type : BusinessTypes.withinNaics(code)) {
      // An adjunct has a step for each ancestor of its type, so that would find all subtypes.
      terms.add(isGeneral(type) ? Term.DECLARED_TYPE.of(type) : step(TYPE_FACET, type));
    }
  }

  private static boolean isGeneral(String type) {
    return BusinessTypes.hasNaics(type) && BusinessTypes.hasCodedSubtypes(type);
  }

  private static void addType(String type, Collection<Long> terms) {
    for (String each : BusinessTypes.withSubtypes(type)) {
      terms.add(step(TYPE_FACET, each));
      if (BusinessTypes.hasNaics(each)) {
        terms.add(Term.CATEGORY.of(each));
      }
    }
  }

  private static long step(String facet, String value) {
    return Term.FACET_STEP.of(FacetPaths.stepKey(facet, value));
  }
}
