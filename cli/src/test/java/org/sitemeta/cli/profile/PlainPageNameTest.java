package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.jsonLd;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainPageNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          kiln.test        # Johnson Funeral Home      # Johnson Funeral Home
          kiln.test        # Oakwood Care Home - Home  # Oakwood Care Home
          kiln.test        # Elm Nursing Home Homepage # Elm Nursing Home
          lindenhome.test  # Linden Home               # Linden Home
          linden.test      # Linden Home               # Linden
          kiln.test        # Linden Lawn Care Home     # Linden Lawn Care
          kiln.test        # Linden Care Home Page     # Linden Care
          """)
  void aTitleKeepsHomeOnlyWhereItIsPartOfTheName(String site, String title, String name) {
    assertThat(nameOf(site, "<title>" + title + "</title>")).isEqualTo(name);
  }

  @Test
  void aDeclaredNameKeepsHome() {
    String page =
        "<title>Linden Home</title><meta property=og:site_name content='Linden Home'>"
            + jsonLd("{'@type':'Organization','name':'Linden Home'}");

    assertThat(nameOf("linden.test", page)).isEqualTo("Linden Home");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Müller Heizungs- und Sanitärtechnik GmbH",
        "Garten- u. Landschaftsbau Meier",
        "Bouw- en Timmerbedrijf Jansen",
        "Heizungs-, Sanitär- & Klimatechnik",
        "Meier Gartenbau und -pflege"
      })
  void aSuspendedHyphenDoesNotEndAName(String name) {
    assertThat(nameOf("kiln.test", "<title>" + name + "</title>")).isEqualTo(name);
  }

  @Test
  void aHyphenBeforeOtherWordsEndsAName() {
    assertThat(nameOf("kiln.test", "<title>Kiln Works- engraved stoneware</title>"))
        .isEqualTo("Kiln Works");
  }

  private static String nameOf(String site, String head) {
    return new TestSite(site).home(head + "<p>Call (207) 555-0142</p>").profile().getName();
  }
}
