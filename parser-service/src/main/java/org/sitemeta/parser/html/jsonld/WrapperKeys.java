package org.sitemeta.parser.html.jsonld;

import java.util.List;

/** Recognizes an object that only wraps JSON-LD, such as {@code {"script:ld+json": {…}}}. */
final class WrapperKeys {
  private static final List<String> OF_AN_ENTITY = List.of("@type", "@id", "@graph", "type", "id");

  private WrapperKeys() {}

  /** The values that the object wraps; none if it is JSON-LD itself. */
  static List<Json> wrapped(Json.Members object) {
    if (isEntity(object) && !isScriptElement(object)) {
      return List.of();
    }
    boolean hasContext = object.get("@context") != null;
    // Beside a name, a typed value is a property of an entity whose own type was left out.
    boolean hasText =
        object.members().stream()
            .anyMatch(
                member -> !member.key().startsWith("@") && member.value() instanceof Json.Scalar);
    return object.members().stream()
        .filter(member -> !member.key().startsWith("@"))
        .filter(
            member ->
                hasContext
                    ? !isPropertyName(member.key()) && holds(member.value(), "@type")
                    : holds(member.value(), "@context")
                        || (!hasText && holds(member.value(), "@type")))
        .map(Json.Member::value)
        .toList();
  }

  private static boolean isEntity(Json.Members object) {
    return OF_AN_ENTITY.stream().anyMatch(key -> object.get(key) != null);
  }

  private static boolean isScriptElement(Json.Members object) {
    return "application/ld+json".equals(object.text("type"));
  }

  private static boolean isPropertyName(String key) {
    return !key.equals("graph") && !key.contains("+") && !key.chars().allMatch(Character::isDigit);
  }

  /** Whether the value is an object with the keyword, or a list or further wrapper of one. */
  private static boolean holds(Json value, String keyword) {
    if (value instanceof Json.Members object) {
      return object.get(keyword) != null
          || (!isEntity(object)
              && object.members().stream().anyMatch(member -> holds(member.value(), "@context")));
    }
    return value instanceof Json.Items array
        && array.items().stream().anyMatch(item -> holds(item, keyword));
  }
}
