package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Profile;

class PlainPageLogoTest {
  @Test
  void aLazyLoadersTemplateIsNoLogoUrl() {
    Profile profile =
        profileOf(
            """
            <title>Kiln</title><header><a href="/">
            <img src="/files/logo_300x300.png" data-src="/files/logo_{width}x.png" alt="Kiln"></a></header>
            """);

    assertThat(profile.getLogo()).isEqualTo("https://kiln.test/files/logo_300x300.png");
  }
}
