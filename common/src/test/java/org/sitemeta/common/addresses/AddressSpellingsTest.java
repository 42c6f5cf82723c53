package org.sitemeta.common.addresses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spellings in which it is easy to mistake where a street, a town or a county starts. */
class AddressSpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      Breite Straße 12, 50667 Köln = Breite Straße 12
      Kiln¶Friedrich Ebert Straße 12¶50667 Köln = Friedrich Ebert Straße 12
      Anschrift: Konrad Adenauer Platz 1, 50667 Köln = Konrad Adenauer Platz 1
      Kiln GmbH Johann Sebastian Bach Str. 3, 50667 Köln = Johann Sebastian Bach Str. 3
      Freiherr vom Stein Weg 3, 50667 Köln = Freiherr vom Stein Weg 3
      Obere Hauptstraße 5, 85354 Freising = Obere Hauptstraße 5
      Äußere Bayreuther Straße 5, 90491 Nürnberg = Äußere Bayreuther Straße 5
      Bäckerei Müller Breite Straße 12 50667 Köln = Breite Straße 12
      Kiln GmbH Berliner Straße 12 50667 Köln = Berliner Straße 12
      Adresse Berliner Straße 12 50667 Köln = Berliner Straße 12
      Filiale Berliner Straße 12, 50667 Köln = Berliner Straße 12
      Postanschrift Berliner Straße 12, 50667 Köln = Berliner Straße 12
      Autohaus Meier Am Ring 5, 50667 Köln = Am Ring 5
      Café Central Markt 3 04109 Leipzig = Markt 3
      Johan de Wittlaan 5, 2517 JR Den Haag = Johan de Wittlaan 5
      Aert van der Goesstraat 5, 2582 AH Den Haag = Aert van der Goesstraat 5
      Bakkerij de Vries Kerkstraat 5, 1017 GA Amsterdam = Kerkstraat 5
      """)
  void aGermanOrDutchStreetHasItsWholeNameAndNoMore(String text, String street) {
    assertThat(find(text)).extracting(FoundAddress::street).containsExactly(street);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      100 Central Ave St. Petersburg, FL 33701 = 100 Central Ave = St. Petersburg
      100 4th St N St. Petersburg, FL 33701 = 100 4th St N = St. Petersburg
      4500 Olive Blvd St. Louis, MO 63108 = 4500 Olive Blvd = St. Louis
      4500 Olive Blvd Suite 200 St. Louis, MO 63108 = 4500 Olive Blvd Suite 200 = St. Louis
      12 Weir Lane Port St. Lucie, FL 34952 = 12 Weir Lane = Port St. Lucie
      12 Fitzroy St St Kilda VIC 3182 = 12 Fitzroy St = St Kilda
      12 N Court St Athens, OH 45701 = 12 N Court St = Athens
      12 Abbeygate Street, Bury St Edmunds, IP33 1UN = 12 Abbeygate Street = Bury St Edmunds
      12 Abbeygate Street Bury St Edmunds IP33 1UN = 12 Abbeygate Street = Bury St Edmunds
      3 Wood Street, Lytham St. Annes, FY8 1QS = 3 Wood Street = Lytham St. Annes
      The Old Mill, Church St Ludlow SY8 1BS = The Old Mill, Church St = Ludlow
      3 Kings Court High St Ludlow SY8 1BS = 3 Kings Court High St = Ludlow
      5 Mill Lane, Ottery St Mary, EX11 1AA = 5 Mill Lane = Ottery St Mary
      12 Court St Faversham ME13 7AT = 12 Court St = Faversham
      The Old Mill, High St Ludlow SY8 1BS = The Old Mill, High St = Ludlow
      """)
  void aSaintStaysInTheNameOfItsTown(String text, String street, String town) {
    assertThat(find(text))
        .extracting(FoundAddress::street, FoundAddress::locality)
        .containsExactly(tuple(street, town));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      12 High Street, Windsor, Royal Berkshire, SL4 1AA = Windsor = Royal Berkshire
      12 High Street, Cleethorpes, NE Lincolnshire, DN35 8AA = Cleethorpes = NE Lincolnshire
      12 High Street, Grimsby, North-East Lincolnshire, DN31 1AA = Grimsby = North-East Lincolnshire
      12 High Street, Witney, Oxon, OX28 6HB = Witney = Oxon
      12 High Street, Newark, Notts. NG24 1AA = Newark = Notts
      12 High Street, Dalkeith, Midlothian, EH22 1AA = Dalkeith = Midlothian
      12 High Street, Ludlow Shropshire SY8 1BS = Ludlow = Shropshire
      12 High Street Lewes East Sussex BN7 2AA = Lewes = East Sussex
      12 High Street, Whitby, North Yorkshire, YO22 4AS = Whitby = North Yorkshire
      12 High Street, Hull, East Riding of Yorkshire, HU1 1AA = Hull = East Riding of Yorkshire
      12 High Street, Bristol, Avon, BS1 2AW = Bristol = Avon
      12 High Street, Stratford Upon Avon, CV37 6AU = Stratford Upon Avon =
      """)
  void aBritishCountyIsToldFromTheTown(String text, String town, String county) {
    assertThat(find(text))
        .extracting(FoundAddress::street, FoundAddress::locality, FoundAddress::region)
        .containsExactly(tuple("12 High Street", town, county));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      Unit 2/18 Beach Rd, Bondi NSW 2026 = Unit 2/18 Beach Rd
      Find us at Suite 3.01/45-47 Hay Street Perth WA 6000 = Suite 3.01/45-47 Hay Street
      Level 1/45 The Corso¶Manly NSW 2095 = Level 1/45 The Corso
      Unit 5-123 Main St, Toronto, ON M5H 1J8 = Unit 5-123 Main St
      12 Weir Lane, Suite 200-210 East, Portland, ME 04101 = 12 Weir Lane, Suite 200-210 East
      """)
  void aUnitMayBeJoinedToTheHouseNumber(String text, String street) {
    assertThat(find(text)).extracting(FoundAddress::street).containsExactly(street);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      1234, rue Saint-Denis, Montréal (Québec) H2X 3J6 = 1234, rue Saint-Denis = Montréal
      Adresse : 850, 3e Avenue, bureau 20¶Québec, QC G1L 2W9 = 850, 3e Avenue, bureau 20 = Québec
      1234 boulevard René-Lévesque, Montréal, QC H3G 1T4 = 1234 boulevard René-Lévesque = Montréal
      12, High Street, Ludlow, SY8 1BS = 12, High Street = Ludlow
      12, Mill St Ludlow SY8 1BS = 12, Mill St = Ludlow
      1998¶High Street, Ludlow, SY8 1BS = High Street = Ludlow
      © 2024, High Street, Ludlow, SY8 1BS = High Street = Ludlow
      """)
  void aCommaOrAFrenchTypeMayFollowTheHouseNumber(String text, String street, String town) {
    assertThat(find(text))
        .extracting(FoundAddress::street, FoundAddress::locality)
        .containsExactly(tuple(street, town));
  }

  private static List<FoundAddress> find(String text) {
    return AddressFinder.find(text.replace('¶', '\n'), List.of(), "");
  }
}
