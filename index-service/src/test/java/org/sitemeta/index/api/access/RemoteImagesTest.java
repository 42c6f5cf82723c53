package org.sitemeta.index.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Settings;

class RemoteImagesTest {
  @Test
  void thePolicyNamesNoOtherHostButThatOfTheTiles() {
    assertThat(new RemoteImages(Settings.of(Map.of())).sources()).isEqualTo("'self'");
    assertThat(withTiles("https://tiles.test:8443/a/{z}/{x}/{y}.png?key=1").sources())
        .isEqualTo("'self' https://tiles.test:8443");
    assertThat(withTiles("http://t/{z}/{x}/{y}").sources()).isEqualTo("'self' http://t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://tiles.test/{z}/{x}.png",
        "https://{s}.tiles.test/{z}/{x}/{y}",
        "https://a;b/{z}/{x}/{y}",
        "tiles.test/{z}/{x}/{y}"
      })
  void aTileUrlThatCannotWorkIsRefused(String url) {
    assertThatThrownBy(() -> withTiles(url))
        .hasMessageContainingAll("SITEMETA_UI_MAP_TILES", "{z}");
  }

  private static RemoteImages withTiles(String url) {
    return new RemoteImages(Settings.of(Map.of("sitemeta.ui.map-tiles", url)));
  }
}
