package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Profile;

/** What a page shows of designers, authorities, partners and templates stays out of its row. */
class OthersValuesTest {
  private static final String BAKERY =
      "<p>Hauptstraße 12<br>10115 Berlin<br>Tel. 030 1234567<br>mueller@kiln.test</p>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Réalisation : <a href=mailto:contact@agence.test>Agence</a>",
        "Site réalisé par Agence, contact@agence.test",
        "Webdesign: Pixel GmbH, Tel. 089 7654321",
        "Konzept und Umsetzung durch Pixel GmbH, Tel. 089 7654321",
        "Webdesign &amp; SEO: Pixel GmbH, Tel. 089 7654321",
        "Diseño web: hola@pixel.test",
        "Realisatie door Pixel, info@pixel.test"
      })
  void aDesignersCreditInTheFooterGivesNothing(String credit) {
    assertOnlyTheBakery(
        profileOf("<title>Kiln</title><footer><p>" + credit + "</p>" + BAKERY + "</footer>"));
  }

  @ParameterizedTest
  @CsvSource({
    "Kiln, Webdesign aus München",
    "Kiln, Webdesign: Kiln GmbH",
    "Kiln Webdesign, Webdesign von Profis"
  })
  void aDesignersOwnFooterKeepsItsValues(String title, String words) {
    Profile profile =
        profileOf("<title>" + title + "</title><footer>" + words + ", Tel. +49 89 7654321");

    assertThat(profile.getPhones()).containsExactly("+49897654321");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<h2>Kammer</h2>HWK Berlin",
        "Handwerkskammer Berlin",
        "Ärztekammer Berlin",
        "Landeszahnärztekammer",
        "Industrie- und Handelskammer",
        "<h2>Aufsichtsbehörden</h2>Bezirksamt",
        "Zuständige Kammer:<br>Wir sind Mitglied der Handwerkskammer<br>Haus 2",
        "Réclamations : CNIL",
        "Médiateur de la consommation",
        "Agencia Española de Protección de Datos",
        "Ce site est hébergé chez Nuage"
      })
  void anAuthorityOrAHostInTheImprintGivesNothing(String party) {
    assertOnlyTheBakery(
        imprint("Impressum", BAKERY + party + ", Blücherstraße 68, 10961 Berlin, info@amt.test"));
  }

  @ParameterizedTest
  @CsvSource({
    "Impressum, Die Speisekammer",
    "Impressum, Inhaberin: Anna Kammer",
    "Mentions légales, Déclaration CNIL n° 12",
    "Impressum | Handwerkskammer Berlin, Handwerkskammer Berlin"
  })
  void anOwnerWhoSoundsLikeAnAuthorityKeepsItsValues(String title, String owner) {
    assertOnlyTheBakery(imprint(title, owner + BAKERY));
  }

  @Test
  void theHostGivesNothingOnASiteThatLetsRooms() {
    assertOnlyTheBakery(
        imprint(
            "Mentions légales | Hébergement insolite",
            BAKERY + "Hébergement : Nuage SAS<br>2 rue Haute<br>59100 Roubaix<br>info@nuage.test"));
  }

  @Test
  void aPersonAtTheSitesDomainComesBeforeARoleShownAtAnother() {
    assertThat(profileOf("<p>info@guild.test</p>" + BAKERY).getEmails())
        .containsExactly("mueller@kiln.test", "info@guild.test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"500 Terry Francine Street", "500 Terry Francois St."})
  void aSiteBuildersSampleAddressIsNoPlace(String street) {
    String declared =
        TestSite.jsonLd(
            "{'@type':'LocalBusiness','name':'Kiln','address':{'streetAddress':'"
                + street
                + "','addressLocality':'San Francisco'}}");

    assertThat(profileOf("<p>" + street + ", San Francisco, CA 94158").getPlaces()).isEmpty();
    assertThat(profileOf(declared).getPlaces()).isEmpty();
  }

  @Test
  void theRealBoulevardOfThatNameIsAPlace() {
    assertThat(profileOf("<p>500 Terry Francois Blvd, San Francisco, CA 94158").getPlaces())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"WixEspanol, 0", "WixPortugues, 0", "MundoWix, 0", "wixomdental, 1"})
  void aSiteBuildersAccountIsNotTheSitesInAnyLanguage(String handle, int accounts) {
    String footer = "<footer><a href=https://facebook.com/" + handle + ">Facebook</a></footer>";

    assertThat(profileOf("<title>Kiln</title>" + footer).getSocials()).hasSize(accounts);
  }

  @Test
  void aBareIconAmongAFootersLogosIsTheSitesOwnAccount() {
    String footer =
        "<footer><div class=logos><a href=https://facebook.com/riverpots><svg></svg></a></div>";

    assertThat(profileOf("<title>Kiln</title>" + footer).getSocials()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"partners, clayco, 0", "partners, kilnwheel, 1", "slider social, riverpots, 1"})
  void anAccountAmongPartnersCountsOnlyByItsNameOrAsASocialIcon(
      String classes, String handle, int accounts) {
    String box =
        "<div class='%s'><a href=https://facebook.com/%s><img src=a.png></a></div>"
            .formatted(classes, handle);

    assertThat(profileOf("<title>Kiln</title>" + box).getSocials()).hasSize(accounts);
  }

  @ParameterizedTest
  @CsvSource({
    "Eingetragen in die Handwerksrolle der Handwerkskammer Berlin<br>Tel. +49 30 1234567<br>USt-IdNr.: DE123456789",
    "Mitglied der Handwerkskammer Berlin<br>Tel. +49 30 1234567<br>USt-IdNr.: DE123456789",
    "Handwerkskammer Berlin<br>Tel. +49 30 7654321<br>USt-IdNr.: DE123456789<br>Tel. +49 30 1234567"
  })
  void theOwnersDetailsAfterAChambersNameAreKept(String lines) {
    Profile profile = imprint("Impressum", "<p>Müller GmbH<br>" + lines);

    assertThat(profile.getPhones()).containsExactly("+49301234567");
    assertThat(profile.toString()).contains("DE123456789");
  }

  private static Profile imprint(String title, String body) {
    return new TestSite("kiln.test")
        .home("<title>Kiln</title><p>Frisch aus dem Ofen, jeden Morgen</p>")
        .page("/impressum", "<html lang=de><title>" + title + "</title>" + body)
        .profile();
  }

  private static void assertOnlyTheBakery(Profile profile) {
    assertThat(profile.getEmails()).containsExactly("mueller@kiln.test");
    assertThat(profile.getPhones()).containsExactly("+49301234567");
    assertThat(profile.getPlaces()).extracting("address").containsExactly("Hauptstraße 12");
  }
}
