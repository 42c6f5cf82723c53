package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.ParserService;
import org.sitemeta.testing.Outside;

/** Holds the settings that the code reads against the manual, and against the start. */
class SettingsIT {
  private static final Pattern READ =
      Pattern.compile(
          "(?:\\b(?:settings|all)\\s*\\.(optional|text|choice|list|flag|integer|duration|bytes|parsed)"
              + "\\(|\\b\\w+\\(\\s*(?:settings|all),|\\bSETTING =)\\s*\"([a-z][a-z0-9.-]*)\"");
  private static final Pattern VARIABLE = Pattern.compile("SITEMETA_[A-Z0-9_]*[A-Z0-9]\\b");
  private static final Set<String> ANY_TEXT = Set.of("optional", "text", "list");
  private static final Map<String, Function<Map<String, String>, RunningService>> STARTS =
      Map.of(
          "common", ParserService::start,
          "fetcher-service", FetcherService::start,
          "parser-service", ParserService::start,
          "index-service", IndexService::start);

  @Test
  void theManualHasEverySettingThatAServiceReadsAndNoOther() throws IOException {
    Set<String> read = new TreeSet<>();
    for (String module : STARTS.keySet()) {
      reads(module).keySet().forEach(name -> read.add(Settings.variable(name)));
    }

    assertThat(rows(manual().split("## Command line", 2)[0])).hasSameElementsAs(read);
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
        .isSubsetOf(rows(manual()));
  }

  @ParameterizedTest
  @MethodSource
  void aWrongValueStopsTheStartWithItsName(String module, String setting) {
    String nowhere = Ports.LOOPBACK + ":" + Ports.free();
    Map<String, String> properties = new HashMap<>();
    properties.put("kafka.bootstrap.servers", nowhere);
    properties.put("sitemeta.database.url", "jdbc:postgresql://" + nowhere + "/none");
    properties.put("sitemeta.http.port", "0");
    properties.put("sitemeta." + setting, "\twrong é value");

    assertThatThrownBy(() -> STARTS.get(module).apply(properties).close())
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(Settings.variable(setting));
  }

  static Stream<Arguments> aWrongValueStopsTheStartWithItsName() throws IOException {
    Stream.Builder<Arguments> cases = Stream.builder();
    for (String module : new TreeSet<>(STARTS.keySet())) {
      reads(module)
          .forEach(
              (name, kind) -> {
                if (!ANY_TEXT.contains(kind)) {
                  cases.add(Arguments.of(module, name));
                }
              });
    }
    return cases.build();
  }

  /** Returns the settings that a module's source reads, each with the method that reads it. */
  private static Map<String, String> reads(String module) throws IOException {
    Map<String, String> reads = new TreeMap<>();
    for (Path source : files(module + "/src/main/java", "\\.java")) {
      READ.matcher(Files.readString(source))
          .results()
          .forEach(call -> reads.put(call.group(2), String.valueOf(call.group(1))));
    }
    return reads;
  }

  private static List<String> rows(String page) {
    return page.lines()
        .filter(line -> line.startsWith("| `"))
        .flatMap(row -> VARIABLE.matcher(row.split("\\|", 3)[1]).results())
        .map(MatchResult::group)
        .toList();
  }

  private static String manual() throws IOException {
    return Files.readString(Outside.root().resolve("docs/configuration.md"));
  }

  private static List<Path> files(String place, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(Outside.root().resolve(place))) {
      return all.filter(file -> file.toString().matches(".*(" + ending + ")")).toList();
    }
  }
}
