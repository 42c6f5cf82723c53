package org.sitemeta.index.pages.forms;

import io.micronaut.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a form, and its file if one was chosen. */
public record Form(Map<String, List<String>> fields, @Nullable File file) {
  public static final Form EMPTY = new Form(Map.of(), null);

  /** A file, under the name that the browser gave it. */
  public record File(String name, ByteBuffer bytes) {}

  /** Returns the query's parameters, with which a link fills a form in. */
  public static Form ofQuery(HttpRequest<?> request) {
    return new Form(request.getParameters().asMap(), null);
  }

  public List<String> all(String name) {
    return fields.getOrDefault(name, List.of());
  }

  /** Returns a field's first value, or the empty text. */
  public String text(String name) {
    return all(name).isEmpty() ? "" : all(name).get(0);
  }

  /** Returns a field's value without the spaces around it, or null if nothing is left. */
  public @Nullable String optional(String name) {
    return has(name) ? text(name).strip() : null;
  }

  public boolean has(String name) {
    return !text(name).isBlank();
  }
}
