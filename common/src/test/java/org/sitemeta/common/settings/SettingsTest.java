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
                "SITEMETA_A_WAIT",
                "250ms",
                "SITEMETA_SIZE",
                "",
                "SITEMETA_SIZE_FILE",
                file.toString()));

    assertThat(settings.duration("a.wait", Duration.ZERO)).isEqualTo(Duration.ofMillis(250));
    assertThat(settings.bytes("size", 0)).isEqualTo(2 << 20);
    assertThat(settings.integer("unset", 7, 0, 9)).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "-1s", "1.5s", "soon", "999999999999d"})
  void aWrongValueIsRefusedByItsVariablesName(String value) {
    Settings settings = new Settings(Map.of(), Map.of("SITEMETA_A_WAIT", value));
    assertThatThrownBy(() -> settings.duration("a.wait", Duration.ZERO))
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith("SITEMETA_A_WAIT is \"" + value + "\": expected");
  }
}
