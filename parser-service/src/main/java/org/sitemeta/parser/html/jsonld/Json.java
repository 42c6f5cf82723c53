package org.sitemeta.parser.html.jsonld;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON value that keeps repeated keys, and numbers as they were written. */
sealed interface Json {

  /** This value as a list: an array's items, else itself. */
  default List<Json> items() {
    return List.of(this);
  }

  /** A key and its value. */
  record Member(String key, Json value) {}

  /** An object. */
  record Members(List<Member> members) implements Json {

    @Nullable Json get(String key) {
      for (Member member : members) {
        if (member.key().equals(key)) {
          return member.value();
        }
      }
      return null;
    }

    @Nullable String text(String key) {
      return get(key) instanceof Scalar scalar ? scalar.text() : null;
    }
  }

  /** An array. */
  record Items(@Override List<Json> items) implements Json {}

  /** A string, whose datatype is null, or a number or truth value with its XSD datatype. */
  record Scalar(String text, @Nullable String datatype) implements Json {}

  /** JSON's null. */
  record Null() implements Json {}
}
