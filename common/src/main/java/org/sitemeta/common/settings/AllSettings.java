package org.sitemeta.common.settings;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Lists every setting, which is every {@link Setting} constant of the {@code *Config} classes. */
public final class AllSettings {
  private AllSettings() {}

  public static List<Setting<?>> list() {
    return Stream.of(
            ServiceConfig.class,
            MessagingConfig.class,
            FetcherConfig.class,
            ParserConfig.class,
            IndexConfig.class,
            CliConfig.class)
        .flatMap(config -> declaredIn(config).stream())
        .toList();
  }

  public static List<Setting<?>> declaredIn(Class<?> config) {
    return Arrays.stream(config.getFields())
        .filter(field -> field.getType() == Setting.class)
        .<Setting<?>>map(AllSettings::valueOf)
        .toList();
  }

  private static Setting<?> valueOf(Field constant) {
    try {
      return (Setting<?>) constant.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + constant, e);
    }
  }
}
