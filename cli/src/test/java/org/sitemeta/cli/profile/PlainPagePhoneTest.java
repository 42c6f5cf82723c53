package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Profile;

/** Which numbers in a page's text are phones, which are faxes, and which are neither. */
class PlainPagePhoneTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      nl = IBAN: NL44 RABO 0301 2345 67
      nl = Bank NL44 RABO 0301 2345 67
      be = BTW BE 0475.123.456
      be = TVA : BE 0475 123 456
      be = Kiln BV, BE 0475.123.456
      be = Ondernemingsnummer: 0475.123.456
      de = Betriebsferien vom 05.08. - 23.08.2024
      de = Betriebsferien vom 05.08.–23.08.
      de = Betriebsferien vom 05.-23.08.2024
      de = Betriebsferien vom 05.08.24-23.08.24
      """)
  void aBankNumberAVatNumberOrARangeOfDatesIsNoPhone(String ending, String text) {
    assertThat(profile(ending, text).getPhones()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      nl = IBAN: NL44 RABO 0301 2345 67, 020 123 4567 = +31201234567
      be = BE 0475 12 34 56 = +32475123456
      be = Kiln 0475.123.456 = +32475123456
      fr = Kiln 01.02.03.04.05 = +33102030405
      """)
  void aPhoneThatOnlyResemblesThemIsKept(String ending, String text, String phone) {
    assertThat(profile(ending, text).getPhones()).containsExactly(phone);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<tr><td>Telefon:<br>Telefax:</td><td>030 1234567<br>030 1234568</td>",
        "<tr><td>Fax:<br>Tel.:</td><td>030 1234568<br>030 1234567</td>",
        "<tr><td>Tel.<br>E-Mail<br>Fax</td><td>030 1234567<br>info@kiln.de<br>030 1234568</td>",
        "<tr><th>Telefon<th>Fax<tr><td><a href=tel:0301234567>030 1234567</a><td>030 1234568",
        "<tr><td>Telefon:<td>030 1234567<tr><td>Telefax:<td>030 1234568",
        "<tr><th>Office<tr><td>Fax:<td>030 1234568<tr><td>Telefon:<td>030 1234567"
      })
  void labelsAndNumbersArePairedInTheirOrder(String rows) {
    Profile profile = profile("de", "<table>" + rows + "</table>");

    assertThat(profile.getPhones()).containsExactly("+49301234567");
    assertThat(profile.getFaxes()).containsExactly("+49301234568");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Tél./Fax :", "Telefon/Telefax:", "Ph/Fax:", "Tel. + Fax:", "Téléphone et fax :"})
  void aNumberWithBothLabelsIsAPhoneAndAFax(String label) {
    Profile profile = profile("de", label + " 030 1234567");

    assertThat(profile.getPhones()).containsExactly("+49301234567");
    assertThat(profile.getFaxes()).containsExactly("+49301234567");
  }

  private static Profile profile(String ending, String markup) {
    return new TestSite("kiln." + ending)
        .home("<meta charset=utf-8><title>Kiln</title><footer>" + markup + "</footer>")
        .profile();
  }
}
