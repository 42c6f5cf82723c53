package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.settings.AllSettings;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.ParserService;
import org.sitemeta.testing.Outside;

/** Holds the declared settings against the code, the deployment files and the start. */
class SettingsIT {
  private static final Pattern VARIABLE = Pattern.compile("SITEMETA_[A-Z0-9_]*[A-Z0-9]\\b");
  private static final String WRONG = "\twrong é value";
  private static final Map<Class<?>, Function<Map<String, String>, RunningService>> STARTS =
      Map.of(
          ServiceConfig.class, ParserService::start,
          MessagingConfig.class, ParserService::start,
          FetcherConfig.class, FetcherService::start,
          ParserConfig.class, ParserService::start,
          IndexConfig.class, IndexService::start);

  @Test
  void everyDeclaredSettingIsReadByTheProduct() throws IOException {
    StringBuilder code = new StringBuilder();
    for (String module :
        List.of("common", "fetcher-service", "parser-service", "index-service", "cli")) {
      for (Path source : files(module + "/src/main/java", "\\.java")) {
        code.append(Files.readString(source));
      }
    }

    assertThat(STARTS.keySet().stream().flatMap(config -> Stream.of(config.getFields())))
        .map(field -> field.getDeclaringClass().getSimpleName() + "." + field.getName())
        .filteredOn(constant -> !Pattern.compile(constant + "\\b").matcher(code).find())
        .isEmpty();
  }

  @Test
  void everyVariableThatAPageOrTheChartNamesIsASetting() throws IOException {
    Set<String> named = new TreeSet<>();
    for (String place : List.of("docs", "deploy", "docker-compose.yml")) {
      for (Path file : files(place, "\\.(md|ya?ml|tpl)|Dockerfile")) {
        VARIABLE.matcher(Files.readString(file)).results().forEach(m -> named.add(m.group()));
      }
    }

    assertThat(named)
        .filteredOn(name -> !name.endsWith("_SERVICE_HOST"))
        .map(name -> name.replaceFirst("_FILE$", ""))
        .isSubsetOf(AllSettings.list().stream().map(Setting::variable).toList());
  }

  @ParameterizedTest
  @MethodSource
  void aWrongValueStopsTheStartWithItsName(Class<?> config, Setting<?> setting) {
    String nowhere = Ports.LOOPBACK + ":" + Ports.free();
    Map<String, String> properties = new HashMap<>();
    properties.put("kafka.bootstrap.servers", nowhere);
    properties.put("sitemeta.database.url", "jdbc:postgresql://" + nowhere + "/none");
    properties.put("sitemeta.http.port", "0");
    properties.put(setting.property(), WRONG);

    assertThatThrownBy(() -> STARTS.get(config).apply(properties).close())
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(setting.variable());
  }

  static Stream<Arguments> aWrongValueStopsTheStartWithItsName() {
    return STARTS.keySet().stream()
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(
            config ->
                AllSettings.declaredIn(config).stream()
                    .filter(SettingsIT::canBeWrong)
                    .map(setting -> Arguments.of(config, setting)));
  }

  private static boolean canBeWrong(Setting<?> setting) {
    try {
      Settings.of(Map.of(setting.property(), WRONG)).get(setting);
      // These are text until the service that reads them converts them.
      return Set.of(
              FetcherConfig.CONNECT_TO,
              FetcherConfig.ALLOWED_RANGES,
              FetcherConfig.DNS_SERVERS,
              FetcherConfig.TRUST_STORE,
              IndexConfig.API_TOKEN,
              IndexConfig.API_READ_TOKEN,
              IndexConfig.API_HOSTS)
          .contains(setting);
    } catch (SettingException e) {
      return true;
    }
  }

  private static List<Path> files(String place, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(Outside.root().resolve(place))) {
      return all.filter(file -> file.toString().matches(".*(" + ending + ")")).toList();
    }
  }
}
