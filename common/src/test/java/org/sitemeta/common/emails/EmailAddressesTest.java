package org.sitemeta.common.emails;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmailAddressesTest {
  @ParameterizedTest
  @CsvSource({
    "info, true",
    "customer.care, true",
    "techsupport, true",
    "kontakt, true",
    "anna, false",
    "anna.sales, false",
    "infante, false"
  })
  void anAddressIsARolesOnlyIfEveryWordIs(String local, boolean role) {
    assertThat(EmailAddresses.isRole(local + "@kiln.test")).isEqualTo(role);
  }

  @ParameterizedTest
  @ValueSource(strings = {"info@печь.рф", "info@窯.みんな", "info@kiln.vermögensberater"})
  void anEndingMayBeInAnyScript(String address) {
    assertThat(EmailAddresses.normalize(address)).isEqualTo(address);
  }

  @ParameterizedTest
  @ValueSource(strings = {"anna@email.de", "info@parexemple.fr", "info@monsiteweb-kiln.fr"})
  void anAddressThatOnlyResemblesASampleIsKept(String address) {
    assertThat(EmailAddresses.normalize(address)).isEqualTo(address);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "you@kiln.test",
        "info@yourdomain.com",
        "info@misitio.com",
        "info@my-domain.com",
        "info@monsite.fr",
        "info@meinewebsite.de",
        "info@mijnsite.nl",
        "max@beispiel.de",
        "nom@exemple.fr",
        "hola@ejemplo.com",
        "logo@2x.png",
        "no-reply@kiln.test",
        "info@kiln",
        "a b@kiln.test"
      })
  void samplesAndFilesAreNoAddresses(String text) {
    assertThat(EmailAddresses.normalize(text)).isNull();
  }
}
