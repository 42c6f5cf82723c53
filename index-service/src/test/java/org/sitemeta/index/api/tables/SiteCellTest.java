package org.sitemeta.index.api.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteCellTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "acme.test",
        " WWW.Acme.TEST. ",
        "\u00a0acme.test\u200b",
        "https://www.acme.test/contact?a=1,2#top",
        "https://acme.test/@team",
        "http//acme.test",
        "http://https://acme.test",
        "'acme.test",
        "sales@acme.test",
        "mailto:sales@ACME.test?subject=Hello",
        "Sales Desk <sales@acme.test>",
        "acme.test, acme-shop.test",
        "acme.test (new)",
        "see www.acme.test for more",
        "someone@gmail.com; sales@acme.test",
        "=HYPERLINK(\"https://acme.test\",\"Site\")"
      })
  void aNameAUrlOrAnEmailAddressGivesItsSite(String text) {
    assertThat(SiteCell.of(text).site()).isEqualTo("acme.test");
  }

  @ParameterizedTest
  @CsvSource({
    "Bücher.example, xn--bcher-kva.example",
    "shop.acme.co.uk/basket, shop.acme.co.uk",
    "acme.test:8080/a, acme.test:8080",
    "acme.github.io/docs, acme.github.io",
    "https://www.orange.fr/, orange.fr",
    "facebook.com, facebook.com"
  })
  void aHostIsASiteOfItsOwn(String text, String site) {
    assertThat(SiteCell.of(text).site()).isEqualTo(site);
  }

  @ParameterizedTest
  @CsvSource({
    "'', blank",
    "' \u00a0', blank",
    "n/a, not-a-site",
    "N.A., not-a-site",
    "-, not-a-site",
    "'#N/A', not-a-site",
    "Acme Inc., not-a-site",
    "Dr.No Clinic, not-a-site",
    "notes.docx, not-a-site",
    "12.50, not-a-site",
    "192.0.2.1, not-a-site",
    "co.uk, not-a-site",
    "bad..test, not-a-site",
    "@acme.shop, not-a-site",
    "ftp://acme.test/, not-a-site",
    "someone@gmail.com, mail-provider",
    "someone@Yahoo.co.uk, mail-provider",
    "someone@maine.rr.com, mail-provider",
    "gmx.de, mail-provider",
    "https://www.gmail.com, mail-provider",
    "facebook.com/acme, shared-platform",
    "https://m.facebook.com/profile.php?id=1, shared-platform",
    "https://uk.linkedin.com/company/acme/, shared-platform",
    "https://twitter.com/#!/acme, shared-platform",
    "https://www.google.com/maps/place/Acme, shared-platform",
    "https://sites.google.com/view/acme, shared-platform",
    "https://medium.com/@acme, shared-platform"
  })
  void anythingElseGetsAReason(String text, String reason) {
    assertThat(SiteCell.of(text).reason()).isEqualTo(reason);
    assertThat(SiteCell.of(text).site()).isNull();
  }
}
