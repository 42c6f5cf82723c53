package org.sitemeta.index.api.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Says in a sentence what the code of a reason, or a profile's state, means. */
public final class Reasons {
  private static final Map<String, String> SENTENCES = load();

  private Reasons() {}

  public static String inWords(String code) {
    String known = SENTENCES.get(code);
    if (known != null) {
      return known;
    }
    if (code.matches("http-\\d+")) {
      String kind = code.startsWith("http-5") ? "an error" : "no page";
      return "The server answered with %s (%s).".formatted(kind, code.substring("http-".length()));
    }
    return "The document could not be used (%s).".formatted(code);
  }

  private static Map<String, String> load() {
    try (InputStream in =
        Objects.requireNonNull(Reasons.class.getResourceAsStream("reasons.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(" +", 2))
          .collect(Collectors.toUnmodifiableMap(parts -> parts[0], parts -> parts[1]));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
