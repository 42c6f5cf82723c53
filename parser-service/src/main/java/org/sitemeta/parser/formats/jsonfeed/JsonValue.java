package org.sitemeta.parser.formats.jsonfeed;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value with its line.
 *
 * @param text of a string, a number or a truth value
 * @param datatype the XML Schema type of a number or a truth value
 * @param members of an object, by name, since JSON gives their order no meaning
 */
record JsonValue(
    int line,
    @Nullable String text,
    @Nullable String datatype,
    Map<String, JsonValue> members,
    List<JsonValue> elements) {

  private static final JsonValue MISSING = new JsonValue(0, null, null, Map.of(), List.of());

  JsonValue get(String name) {
    return members.getOrDefault(name, MISSING);
  }

  /** Returns a member's text; null if it is missing or blank. */
  @Nullable String text(String name) {
    String value = get(name).text;
    return value == null || value.isBlank() ? null : value;
  }

  /** Returns the elements of an array. Any other value but null counts as a list of itself. */
  List<JsonValue> list() {
    return text == null && members.isEmpty() ? elements : List.of(this);
  }
}
