package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which text describes a site. */
class DescriptionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Just another WordPress site",
        "Un site utilisant WordPress",
        "Eine weitere WordPress-Website",
        "Eine weitere WordPress-Seite",
        "Otro sitio realizado con WordPress",
        "Joomla! - the dynamic portal engine and content management system",
        "KILN"
      })
  void aDefaultTextOrTheNameGivesWayToTheNextDescription(String text) {
    assertThat(description(text)).isEqualTo("Stoneware");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Kiln builds your WordPress site", "Joomla! hosting and support"})
  void aTextThatOnlyNamesAPublishingSystemIsKept(String text) {
    assertThat(description(text)).isEqualTo(text);
  }

  private static String description(String first) {
    return profileOf(
            "<title>Kiln</title><meta name=description content='"
                + first
                + "'><meta property=og:title content=Kiln><meta property=og:description content=Stoneware>")
        .getDescription();
  }
}
