package org.sitemeta.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** A path and a query, encoded: {@code RequestPath.of("v1", "domains").with("state", "done")}. */
public record RequestPath(String path, String query) {
  public static RequestPath of(String... segments) {
    StringBuilder path = new StringBuilder();
    for (String segment : segments) {
      path.append('/').append(encode(segment));
    }
    return new RequestPath(path.toString(), "");
  }

  /** Adds a parameter: none for null, and one for each element of an {@link Iterable}. */
  public RequestPath with(String name, @Nullable Object value) {
    if (value instanceof Iterable<?> values) {
      RequestPath route = this;
      for (Object each : values) {
        route = route.with(name, each);
      }
      return route;
    }
    if (value == null) {
      return this;
    }
    return new RequestPath(
        path, query + (query.isEmpty() ? "?" : "&") + name + "=" + encode(value.toString()));
  }

  @Override
  public String toString() {
    return path + query;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
