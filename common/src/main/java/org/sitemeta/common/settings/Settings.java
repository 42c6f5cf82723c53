package org.sitemeta.common.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings, and refuses a wrong one by name.
 *
 * <p>The setting {@code fetch.host-delay} is the property {@code sitemeta.fetch.host-delay}, else
 * the variable {@code SITEMETA_FETCH_HOST_DELAY}, else the text of the file that {@code
 * SITEMETA_FETCH_HOST_DELAY_FILE} names. An empty value counts as none.
 */
public final class Settings {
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

  /** Returns the setting's value, or its default. */
  public <T> T get(Setting<T> setting) {
    return get(setting, Function.identity());
  }

  /**
   * Returns the setting's value as a type that only one service knows.
   *
   * @param converter its IllegalArgumentException is reported with the value, so pass no secret
   */
  public <T, R> R get(Setting<T> setting, Function<T, R> converter) {
    String text = property(setting.property());
    try {
      return converter.apply(text == null ? setting.defaultValue() : setting.parse(text));
    } catch (IllegalArgumentException e) {
      throw new SettingException(setting.variable() + " is \"" + text + "\": " + e.getMessage());
    }
  }

  public boolean isSet(Setting<?> setting) {
    return property(setting.property()) != null;
  }

  /** Returns the setting as it was written, for a caller that has a default of its own. */
  public String textOr(Setting<?> setting, String fallback) {
    return Objects.requireNonNullElse(property(setting.property()), fallback);
  }

  /** Returns a property that is named in full, such as {@code kafka.bootstrap.servers}. */
  public @Nullable String property(String property) {
    String variable = Setting.variableOf(property);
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
}
