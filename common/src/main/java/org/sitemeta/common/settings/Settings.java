package org.sitemeta.common.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings, and refuses a wrong one by name.
 *
 * <p>The setting {@code fetch.host-delay} is the property {@code sitemeta.fetch.host-delay}, else
 * the variable {@code SITEMETA_FETCH_HOST_DELAY}, else the text of the file that {@code
 * SITEMETA_FETCH_HOST_DELAY_FILE} names. An empty value counts as none.
 */
public final class Settings {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,12})\\s*([a-z]*)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "kib", 1L << 10, "mib", 1L << 20, "gib", 1L << 30);

  private final Map<String, String> properties;
  private final Map<String, String> environment;

  public Settings(Map<String, String> properties, Map<String, String> environment) {
    this.properties = Map.copyOf(properties);
    this.environment = KnownVariables.withoutServiceLinks(environment);
  }

  /** Returns settings from these properties alone. */
  public static Settings of(Map<String, String> properties) {
    return new Settings(properties, Map.of());
  }

  /** Returns settings from these properties, then from the process's environment. */
  public static Settings withEnvironment(Map<String, String> properties) {
    return new Settings(properties, System.getenv());
  }

  /** Refuses a variable that looks like a setting and is none. */
  public void refuseUnknownVariables() {
    List<String> complaints = KnownVariables.complaints(environment.keySet());
    if (!complaints.isEmpty()) {
      throw new SettingException(String.join("; ", complaints));
    }
  }

  /** Returns the environment variable of a setting. */
  public static String variable(String name) {
    return variableOfProperty("sitemeta." + name);
  }

  /** Returns the environment variable of a property that is named in full. */
  public static String variableOfProperty(String property) {
    return property.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }

  /** Returns a property that is named in full, such as {@code kafka.bootstrap.servers}. */
  public @Nullable String property(String property) {
    String variable = variableOfProperty(property);
    String value = properties.getOrDefault(property, environment.get(variable));
    String file = environment.get(variable + "_FILE");
    if ((value == null || value.isBlank()) && file != null && !file.isBlank()) {
      try {
        value = Files.readString(Path.of(file));
      } catch (IOException e) {
        throw new SettingException(variable + "_FILE: cannot read " + file + " (" + e + ")");
      }
    }
    return value == null || value.isBlank() ? null : value.strip();
  }

  public @Nullable String optional(String name) {
    return property("sitemeta." + name);
  }

  public String text(String name, String fallback) {
    String value = optional(name);
    return value == null ? fallback : value;
  }

  /** Returns one of the choices, in lower case, of which the first is the default. */
  public String choice(String name, String... choices) {
    return parsed(
        name,
        choices[0],
        value ->
            Arrays.stream(choices)
                .filter(value::equalsIgnoreCase)
                .findAny()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "expected one of " + String.join(", ", choices))));
  }

  /** Returns the parts of a comma-separated value. */
  public List<String> list(String name) {
    return Arrays.stream(text(name, "").split(",", -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  public boolean flag(String name, boolean fallback) {
    return parsed(
        name,
        fallback,
        value ->
            switch (value.toLowerCase(Locale.ROOT)) {
              case "true" -> true;
              case "false" -> false;
              default -> throw new IllegalArgumentException("expected true or false");
            });
  }

  public int integer(String name, int fallback, int least, int most) {
    return parsed(
        name,
        fallback,
        value -> {
          long number = value.matches("-?\\d{1,12}") ? Long.parseLong(value) : Long.MIN_VALUE;
          if (number < least || number > most) {
            throw new IllegalArgumentException(
                "expected a whole number from " + least + " to " + most);
          }
          return (int) number;
        });
  }

  /** Reads a value such as {@code 250ms}, {@code 30s}, {@code 15m}, {@code 1h} or {@code 7d}. */
  public Duration duration(String name, Duration fallback) {
    return parsed(
        name,
        fallback,
        value -> Duration.ofMillis(quantity(value, MILLIS, "a number with ms, s, m, h or d")));
  }

  /** Reads a value such as {@code 4096}, {@code 900KiB} or {@code 64MiB}. */
  public long bytes(String name, long fallback) {
    return parsed(name, fallback, value -> quantity(value, BYTES, "bytes, KiB, MiB or GiB"));
  }

  /** Reads a value that is no secret: an IllegalArgumentException is reported with the value. */
  public <T> T parsed(String name, T fallback, Function<String, T> parser) {
    String value = optional(name);
    try {
      return value == null ? fallback : parser.apply(value);
    } catch (IllegalArgumentException e) {
      throw new SettingException(variable(name) + " is \"" + value + "\": " + e.getMessage());
    }
  }

  private static long quantity(String value, Map<String, Long> units, String expected) {
    if (value.equals("0")) {
      return 0;
    }
    Matcher parts = QUANTITY.matcher(value.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null || Long.parseLong(parts.group(1)) > (1L << 50) / unit) {
      throw new IllegalArgumentException("expected " + expected);
    }
    return Long.parseLong(parts.group(1)) * unit;
  }
}
