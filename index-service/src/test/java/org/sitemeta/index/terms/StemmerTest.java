package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StemmerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          en    | bakery bakeries, box boxes, plumber plumbers, roof roofing, church churches, bus buses, shelf shelves, knife knives, child children, woman women, tooth teeth, tomato tomatoes
          de-AT | Bäckerei Bäckereien Baeckerei, Haus Häuser, Zahnarzt Zahnärzte, Auto Autos, Büro Büros, Hotel Hotels, Wohnung Wohnungen, Taxi Taxis, Buch Bücher, Ärztin Ärztinnen, Café Cafés, Kurs Kurse, Preis Preise, Bus Busse
          fr    | boulangerie boulangeries, cheval chevaux, bijou bijoux, gâteau gâteaux, société sociétés, vélo vélos, hôpital hôpitaux, jeu jeux, café cafés, activité activités, prix prix, taxi taxis
          es    | panadería panaderías, habitación habitaciones, casa casas, luz luces, hotel hoteles, abogado abogados abogada, restaurante restaurantes, flor flores, coche coches, mueble muebles, viaje viajes
          pt_BR | padaria padarias, pão pães, hotel hotéis, construção construções, viagem viagens, flor flores, animal animais, móvel móveis
          it    | panificio panifici, pizzeria pizzerie, albergo alberghi, ristorante ristoranti, farmacia farmacie, banca banche, negozio negozi
          nl    | bakkerij bakkerijen, winkel winkels, fiets fietsen, kapper kappers, boek boeken, huis huizen, bedrijf bedrijven, auto autos, tandarts tandartsen, restaurant restaurants
          sv    | bageri bagerier, bil bilar, restaurang restauranger
          da    | bageri bagerier, bil biler
          nb    | bakeri bakerier, bil biler
          fi    | ravintola ravintolat, leipomo leipomot
          ru    | пекарня пекарни, новый новая новые, магазин магазины, музей музеи, компания компании
          cs    | pekárna pekárny, hotel hotely
          tr    | otel oteller, fırın fırınlar, kitap kitaplar
          el    | ξενοδοχείο ξενοδοχεία, φούρνος φούρνοι
          hu    | pékség pékségek, hotel hotelek
          ro    | hotel hoteluri, restaurant restaurante
          ar    | مكتبة مكتبات المكتبة
          """)
  void theFormsOfAWordHaveOneStemInItsLanguage(String tag, String groups) {
    Language language = Language.of(tag, null, "shop.test").get(0);
    var softly = new SoftAssertions();
    for (String group : groups.split(",", 0)) {
      softly
          .assertThat(
              Tokenizer.ofQuery(group).stream().map(w -> Stemmer.stem(w, language)).distinct())
          .as(group)
          .hasSize(1);
    }
    softly.assertAll();
  }

  @Test
  void everyStemmerTakesAnyWord() {
    for (Language language : Language.values()) {
      for (String word : List.of("s", "es", "aes", "и", "ς", "東京", "𐐨𐐩", "ال", "x".repeat(40))) {
        assertThat(Stemmer.stem(word, language)).isNotEmpty();
      }
      assertThat(Stemmer.stem("1990s", language)).isEqualTo("1990s");
    }
  }

  @Test
  void aTextWithoutATagIsReadAsEnglishAndAsTheLanguagesOfItsCountry() {
    assertThat(Language.of(null, null, "a.test")).containsExactly(Language.ENGLISH);
    assertThat(Language.of(null, null, "a.at")).containsExactly(Language.ENGLISH, Language.GERMAN);
    assertThat(Language.of("", "MX", "a.de")).containsExactly(Language.ENGLISH, Language.SPANISH);
    assertThat(Language.of("FR-ca", "DE", "a.de")).containsExactly(Language.FRENCH);
    assertThat(Language.of("ja", null, "a.de")).containsExactly(Language.ENGLISH);
  }
}
