package org.sitemeta.common.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @Test
  void aValueComesFromItsVariableOrFromAFileWithoutItsLineEnd(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("size"), "2 MiB\r\n");
    Settings settings =
        new Settings(
            Map.of(),
            Map.of(
                "SITEMETA_FETCH_TIMEOUT",
                "250ms",
                "SITEMETA_FETCH_MEMORY",
                "",
                "SITEMETA_FETCH_MEMORY_FILE",
                file.toString()));

    assertThat(settings.get(FetcherConfig.TIMEOUT)).isEqualTo(Duration.ofMillis(250));
    assertThat(settings.get(FetcherConfig.MEMORY)).isEqualTo(2 << 20);
    assertThat(settings.get(FetcherConfig.MAX_REDIRECTS)).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "-1s", "1.5s", "soon", "999999999999d", "0", "25h"})
  void aWrongValueIsRefusedByItsVariablesName(String value) {
    Settings settings = new Settings(Map.of(), Map.of("SITEMETA_FETCH_TIMEOUT", value));
    assertThatThrownBy(() -> settings.get(FetcherConfig.TIMEOUT))
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith("SITEMETA_FETCH_TIMEOUT is \"" + value + "\": expected");
  }

  @Test
  void discoveredSourcesMayBeAsManyAsTenThousand() {
    Settings settings = Settings.of(Map.of("sitemeta.max-discovered-sources", "10000"));

    assertThat(settings.get(ParserConfig.MAX_DISCOVERED_SOURCES)).isEqualTo(10_000);
  }
}
