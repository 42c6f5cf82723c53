package org.sitemeta.index.pages.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.pages.SampleProfiles;

class LogoTest {
  private static final RemoteImages ALLOWED =
      new RemoteImages(Settings.of(Map.of("sitemeta.ui.remote-logos", "true")));

  @Test
  void theInitialStandsInUnlessTheOperatorAllowsLogos() {
    var profile = SampleProfiles.bakery().setName("«élan»").build();

    Logo byDefault = Logo.of(profile, new RemoteImages(Settings.of(Map.of())));

    assertThat(byDefault.initial()).isEqualTo("É");
    assertThat(byDefault.src()).isNull();
    assertThat(Logo.of(profile, ALLOWED).src()).isEqualTo(profile.getLogo());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "javascript:alert(1)",
        "/logo.png",
        "http://127.0.0.1/a.png",
        "http://router/a.png",
        "http://nas.local/a.png"
      })
  void anAllowedLogoMustBeAtAPublicName(String url) {
    assertThat(Logo.of(SampleProfiles.bakery().setLogo(url).build(), ALLOWED).src()).isNull();
  }
}
