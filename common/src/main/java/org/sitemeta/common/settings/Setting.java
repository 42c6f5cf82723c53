package org.sitemeta.common.settings;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting: its name, type, default and allowed values. {@link Settings} reads its value.
 *
 * <p>Defaults and bounds are written as an operator would write them, such as {@code "64MiB"}.
 */
public final class Setting<T> {
  private final String name;
  private final @Nullable String defaultText;
  private final T defaultValue;
  private final Function<String, T> parser;

  private Setting(
      String name, @Nullable String defaultText, T defaultValue, Function<String, T> parser) {
    this.name = name;
    this.defaultText = defaultText;
    this.defaultValue = defaultValue;
    this.parser = parser;
  }

  /**
   * Declares a setting of any type.
   *
   * @param parser throws an IllegalArgumentException that says what it expected
   */
  static <T> Setting<T> of(String name, String defaultText, Function<String, T> parser) {
    return new Setting<>(name, defaultText, parser.apply(defaultText), parser);
  }

  /** Declares a setting that has no default, or one that depends on something else. */
  static <T> Setting<Optional<T>> optional(String name, Function<String, T> parser) {
    return new Setting<>(name, null, Optional.empty(), parser.andThen(Optional::of));
  }

  static Setting<Optional<String>> optionalText(String name) {
    return optional(name, Function.identity());
  }

  static Setting<String> text(String name, String defaultText) {
    return of(name, defaultText, Function.identity());
  }

  /** Declares values that are separated by commas, and none by default. */
  static Setting<List<String>> list(String name) {
    return new Setting<>(name, null, List.of(), Setting::split);
  }

  /** Declares one of some words, of which the first is the default. */
  static Setting<String> choice(String name, String... choices) {
    return of(name, choices[0], ValueParsers.oneOf(choices));
  }

  static Setting<Boolean> flag(String name, boolean defaultValue) {
    return of(name, Boolean.toString(defaultValue), ValueParsers::flag);
  }

  static Setting<Integer> integer(String name, int defaultValue, int min, int max) {
    return of(name, Integer.toString(defaultValue), ValueParsers.integer(min, max));
  }

  static Setting<Duration> duration(String name, String defaultText, String min, String max) {
    return of(name, defaultText, ValueParsers.duration(min, max));
  }

  /** Declares a duration that has no upper bound. */
  static Setting<Duration> duration(String name, String defaultText, String min) {
    return of(name, defaultText, ValueParsers.duration(min, null));
  }

  /** Declares a number of bytes below 2 GiB. */
  static Setting<Integer> size(String name, String defaultText, String min, String max) {
    return of(name, defaultText, ValueParsers.size(min, max).andThen(Math::toIntExact));
  }

  /** Returns the property's name, such as {@code sitemeta.fetch.host-delay}. */
  public String property() {
    return "sitemeta." + name;
  }

  /** Returns the environment variable's name, such as {@code SITEMETA_FETCH_HOST_DELAY}. */
  public String variable() {
    return variableOf(property());
  }

  /** Returns the environment variable of any property, such as {@code kafka.client.rack}. */
  public static String variableOf(String property) {
    return property.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }

  public T defaultValue() {
    return defaultValue;
  }

  /** Returns the default as an operator would write it, or null if there is no fixed one. */
  public @Nullable String defaultText() {
    return defaultText;
  }

  T parse(String text) {
    return parser.apply(text);
  }

  @Override
  public String toString() {
    return variable();
  }

  private static List<String> split(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
