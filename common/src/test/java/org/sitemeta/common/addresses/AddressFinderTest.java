package org.sitemeta.common.addresses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressFinderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '"',
      textBlock =
          """
      Visit us at 12 Weir Lane, Portland, ME 04101 today = 12 Weir Lane;Portland;ME;04101;US
      Rope & Twine Inc.¶12 Weir Lane¶Suite 200¶Portland, Maine 04101-1234 = 12 Weir Lane, Suite 200;Portland;ME;04101-1234;US
      © 2024 Kiln 400 N. Main St. Fort Worth TX 76102 = 400 N. Main St.;Fort Worth;TX;76102;US
      12 Weir Lane | Portland | ME | 04101 = 12 Weir Lane;Portland;ME;04101;US
      P.O. Box 12, St. Louis, MO 63101 = P.O. Box 12;St. Louis;MO;63101;US
      One Harbor Plaza, 5th Floor, Boston, MA 02110 = One Harbor Plaza, 5th Floor;Boston;MA;02110;US
      Call 1 877 555 0142 19 Mill Road, Salem, OR 97301 = 19 Mill Road;Salem;OR;97301;US
      690 Walnut Ave, Vallejo, CA¶ = 690 Walnut Ave;Vallejo;CA;null;US
      45 King Street West, Toronto, Ontario M5H 1J8 = 45 King Street West;Toronto;ON;M5H 1J8;CA
      Level 3, 45 Collins Street, Melbourne VIC 3000 = Level 3, 45 Collins Street;Melbourne;VIC;3000;AU
      Shop 2/18 Beach Rd Bondi Beach NSW 2026 = Shop 2/18 Beach Rd;Bondi Beach;NSW;2026;AU
      7 Hay Street¶Perth, WA 6000¶Australia = 7 Hay Street;Perth;WA;6000;AU
      Kiln Ltd, 2 Clay Lane, York YO1 7HH = 2 Clay Lane;York;null;YO1 7HH;GB
      221B Baker Street London NW1 6XE = 221B Baker Street;London;null;NW1 6XE;GB
      14 High Street¶Ludlow¶Shropshire¶SY8 1BS = 14 High Street;Ludlow;Shropshire;SY8 1BS;GB
      Unit 4, Mill Lane, Stoke-on-Trent, ST1 5AA = Unit 4, Mill Lane;Stoke-on-Trent;null;ST1 5AA;GB
      The Old Mill, Church Road, Bath, BA1 1AA, UK = The Old Mill, Church Road;Bath;null;BA1 1AA;GB
      Bäckerei Müller GmbH¶Hauptstraße 12a¶10115 Berlin¶Telefon: 030 1234567 = Hauptstraße 12a;Berlin;null;10115;DE
      Müller GmbH · Berliner Str. 5-7 · D-60311 Frankfurt am Main = Berliner Str. 5-7;Frankfurt am Main;null;60311;DE
      Am Alten Markt 3, 14467 Potsdam Tel. 0331 123456 = Am Alten Markt 3;Potsdam;null;14467;DE
      Karl-Marx-Allee 90 10243 Berlin = Karl-Marx-Allee 90;Berlin;null;10243;DE
      Zeil 106¶60313 Frankfurt¶Deutschland = Zeil 106;Frankfurt;null;60313;DE
      Mariahilfer Straße 20, 1070 Wien, Österreich = Mariahilfer Straße 20;Wien;null;1070;AT
      12 rue de la Paix, 75002 Paris = 12 rue de la Paix;Paris;null;75002;FR
      8 bis, avenue Jean Jaurès¶13100 Aix-en-Provence Cedex 2 = 8 bis, avenue Jean Jaurès;Aix-en-Provence;null;13100;FR
      Keizersgracht 123, 1015 CJ Amsterdam = Keizersgracht 123;Amsterdam;null;1015 CJ;NL
      Bakkerij Jansen¶Van Baerlestraat 12-A¶2513AA Den Haag = Van Baerlestraat 12-A;Den Haag;null;2513AA;NL
      Prins Hendrikkade 21 bis, 1012 TL Amsterdam = Prins Hendrikkade 21 bis;Amsterdam;null;1012 TL;NL
      27 Grande Rue, 25000 Besançon = 27 Grande Rue;Besançon;null;25000;FR
      Unit 3, The Maltings¶Church Street¶Whitby¶YO22 4AS = Unit 3, The Maltings, Church Street;Whitby;null;YO22 4AS;GB
      Damrak 1¶1012 LG Amsterdam = Damrak 1;Amsterdam;null;1012 LG;NL
      Calle Mayor, 15, 28013 Madrid, España = Calle Mayor, 15;Madrid;null;28013;ES
      C/ de Alcalá 42, 2º B¶28014 Madrid = C/ de Alcalá 42, 2º B;Madrid;null;28014;ES
      Avda. Diagonal 640, 08940 Cornellà de Llobregat (Barcelona) = Avda. Diagonal 640;Cornellà de Llobregat;Barcelona;08940;ES
      Via Roma, 10 - 20121 Milano (MI) = Via Roma, 10;Milano;MI;20121;IT
      Piazza della Signoria 5/R¶50122 Firenze FI = Piazza della Signoria 5/R;Firenze;FI;50122;IT
      """)
  void anAddressIsSplitIntoItsParts(String text, String parts) {
    assertThat(find(text, "")).containsExactly(parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Posted June 22, 2023 Across Canada",
        "Best Place To Work 2022 Awards",
        "We shipped 12 Thousand Boxes in 90210 cases",
        "Order 123456 of 12.03.2024, 15000 Units",
        "Portland, ME 04101",
        "Seit 1998, 12000 Kunden"
      })
  void datesCountsAndBareTownsAreNone(String text) {
    assertThat(find(text, "de")).isEmpty();
  }

  @Test
  void aStreetOfNoKnownTypeCountsOnlyInItsCountrysLanguage() {
    assertThat(find("Zeil 106, 60313 Frankfurt", "de"))
        .containsExactly("Zeil 106;Frankfurt;null;60313;DE");
    assertThat(find("Zeil 106, 60313 Frankfurt", "en")).isEmpty();
  }

  @Test
  void theSitesCountryDecidesBetweenThoseThatShareAForm() {
    assertThat(AddressFinder.find("Calle Durango 12, 06700 Cuauhtémoc", List.of("MX"), "es"))
        .extracting(FoundAddress::country)
        .containsExactly("MX");
  }

  private static List<String> find(String text, String language) {
    return AddressFinder.find(text.replace('¶', '\n'), List.of(), language).stream()
        .map(
            each ->
                "%s;%s;%s;%s;%s"
                    .formatted(
                        each.street(),
                        each.locality(),
                        each.region(),
                        each.postalCode(),
                        each.country()))
        .toList();
  }
}
