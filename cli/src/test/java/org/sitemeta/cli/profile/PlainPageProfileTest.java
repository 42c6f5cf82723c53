package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.record.Options;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.SocialProfile;

/** What a page without markup gives. */
class PlainPageProfileTest {
  static final String POTTERY =
      """
      <html lang="en"><head><title>Home | Kiln &amp; Wheel</title>
      <meta name="description" content="Stoneware from the river bank">
      <link rel="icon" href="/icon-32.png" sizes="32x32"><link rel="icon" href="/icon-192.png" sizes="192x192">
      <link rel="alternate" type="application/rss+xml" href="/feed"></head><body>
      <header><a href="/"><img src="data:," data-lazy-src="/img/mark.svg?v=17" alt="Kiln &amp; Wheel logo"></a></header>
      <h2>Spring firing</h2>
      <div class="partners"><img src="/img/clayco-logo.png" alt="Clayco logo"></div>
      <p>Order no. 207-555-0199 was fired on 12.03.2024.</p>
      <h3>Opening hours</h3>
      <table><tr><td>Monday - Friday</td><td>9am - 5:30pm</td></tr><tr><td>Saturday</td><td>10am - 2pm</td></tr></table>
      <footer><p>12 Weir Lane<br>Portland, ME 04101</p>
      <p>Phone: (207) 555-0142 | Fax: (207) 555-0143</p>
      <a href="mailto:anna@kiln.test">Anna</a> <a href="mailto:Info@kiln.test?subject=Hello">Write</a>
      <a href="https://www.google.com/maps/@43.6591,-70.2568,17z">Map</a>
      <a href="https://facebook.com/kilnwheel?ref=1">Facebook</a><a href="https://instagram.com/kilnwheel">Instagram</a>
      <a href="https://twitter.com/intent/tweet?url=x">Share</a><a href="https://twitter.com/wix">Twitter</a>
      <p>© <!-- -->2024<!-- --> Kiln &amp; Wheel LLC. All rights reserved. Website by Pixel Loft, hello@pixelloft.test</p></footer>
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "© 2024 Kiln Corporation. All rights reserved | Kiln Corporation",
        "© 2024 - Kiln Works, LLC. | Kiln Works, LLC",
        "© 2024 - Kiln® Works Limited. | Kiln Works Limited",
        "© 2024 Kiln Works L.L.C. | Kiln Works L.L.C."
      })
  void aLegalNameHasNoPunctuationOfItsSentence(String line, String name) {
    assertThat(profileOf("<title>Kiln</title><footer>" + line + "</footer>").getLegalName())
        .isEqualTo(name);
  }

  @Test
  void anOrdinaryPageGivesAFullRow() {
    Profile profile = profileOf(POTTERY);

    assertThat(profile.getState()).isEqualTo("ok");
    assertThat(profile.getName()).isEqualTo("Kiln & Wheel");
    assertThat(profile.getLegalName()).isEqualTo("Kiln & Wheel LLC");
    assertThat(profile.getDescription()).isEqualTo("Stoneware from the river bank");
    assertThat(profile.getCountry()).isEqualTo("US");
    assertThat(profile.getLogo()).isEqualTo("https://kiln.test/img/mark.svg");
    assertThat(profile.getIcon()).isEqualTo("https://kiln.test/icon-192.png");
    assertThat(profile.getFeeds()).containsExactly("https://kiln.test/feed");
    assertThat(profile.getPhones()).containsExactly("+12075550142");
    assertThat(profile.getFaxes()).containsExactly("+12075550143");
    assertThat(profile.getEmails()).containsExactly("info@kiln.test", "anna@kiln.test");
    assertThat(profile.getSocials())
        .extracting(SocialProfile::getUrl)
        .containsExactly(
            "https://www.facebook.com/kilnwheel", "https://www.instagram.com/kilnwheel");
    assertThat(profile.getPlaces())
        .extracting(
            "address",
            "locality",
            "region",
            "postalCode",
            "latitude",
            "phone",
            "openingHours",
            "timezone")
        .containsExactly(
            tuple(
                "12 Weir Lane",
                "Portland",
                "ME",
                "04101",
                43.6591,
                "+12075550142",
                "Mo-Fr 09:00-17:30; Sa 10:00-14:00",
                "America/New_York"));
  }

  @Test
  void everyValueHasEvidence() {
    assertThat(profileOf(POTTERY).getEvidence())
        .allMatch(each -> each.getSourceUrl().equals("https://kiln.test/"))
        .extracting(each -> each.getField() + " " + each.getMethod())
        .contains(
            "description meta",
            "logo link",
            "icon link",
            "phones text",
            "faxes text",
            "emails link",
            "socials link",
            "places text",
            "legalName text",
            "language meta",
            "country text",
            "feeds link");
  }

  @Test
  void aPageOfNothingElseStaysAbsentAndKeepsItsAdjunct() {
    var source = new TestSite("kiln.test").home(POTTERY).sources().get(0);

    assertThat(source.outcome() + " " + source.reason()).isEqualTo("absent no-structured-data");
    assertThat(source.adjuncts())
        .extracting("format", "kind")
        .containsExactly(tuple("html", "page"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '"',
      textBlock =
          """
      <title>Home</title> =
      <title>Quality you can trust since 1990</title> =
      <title>Kiln makes the best pots in Maine</title> = Kiln
      <title>Pots and Glazes | Kiln Works</title><p>© 2024 Big Holdings Inc.</p> = Kiln Works
      <title>Welcome to Kiln Pottery!</title> = Kiln Pottery
      <title>Home</title><p>Copyright 2019-2024 River Pots. All Rights Reserved.</p> = River Pots
      <title>Start</title><p>River Pots © 2024</p> = River Pots
      <title>Kiln CafÃ©</title> = Kiln Café
      """)
  void theNameIsNeverHomeOrASlogan(String markup, String name) {
    assertThat(profileOf(markup).getName()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      en ~ 2 Clay Lane<br>York<br>YO1 7HH<br>Tel: 01904 613161 ~ GB ~ +441904613161 ~ Europe/London
      de ~ Hauptstraße 12<br>10115 Berlin<br>Telefon: 030 / 123 45 67<br>Telefax: 030 / 123 45 68 ~ DE ~ +49301234567 ~ Europe/Berlin
      fr ~ 12 rue de la Paix, 75002 Paris<br>01 42 68 53 00 ~ FR ~ +33142685300 ~ Europe/Paris
      nl ~ Keizersgracht 123<br>1015 CJ Amsterdam<br>T 020-1234567<br>KvK: 01234567 ~ NL ~ +31201234567 ~ Europe/Amsterdam
      es ~ Calle Mayor, 15, 28013 Madrid<br>Teléfono: 915 55 01 42 ~ ES ~ +34915550142 ~ Europe/Madrid
      it ~ Via Roma, 10 - 20121 Milano (MI)<br>Tel. 02 1234 5678 - P.IVA 01234567890 ~ IT ~ +390212345678 ~ Europe/Rome
      en ~ 45 Collins Street, Melbourne VIC 3000<br>(03) 9654 1234<br>ABN 51 824 753 556 ~ AU ~ +61396541234 ~ Australia/Melbourne
      """)
  void anAddressGivesTheCountryOfItsNumber(
      String language, String footer, String country, String phone, String zone) {
    Profile profile =
        profileOf("<html lang=" + language + "><title>Kiln</title><footer>" + footer + "</footer>");

    assertThat(profile.getCountry()).isEqualTo(country);
    assertThat(profile.getPhones()).containsExactly(phone);
    assertThat(profile.getPlaces())
        .extracting("country", "timezone")
        .containsExactly(tuple(country, zone));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      de-DE ~ Bahnhofstrasse 12<br>8001 Zürich<br>Tel. 044 212 34 56 ~ ~
      fr-FR ~ Rue Haute 12<br>1000 Bruxelles<br>Tél. 0475 12 34 56 ~ ~
      de-DE ~ Bahnhofstrasse 12<br>8001 Zürich<br>Tel. +41 44 212 34 56 ~ CH ~ +41442123456
      de-CH ~ Bahnhofstrasse 12<br>8001 Zürich<br>Tel. 044 212 34 56 ~ CH ~ +41442123456
      """)
  void theLanguageGivesNoCountryThatThePostalCodeRulesOut(
      String language, String footer, String country, String phone) {
    Profile profile =
        profileOf("<html lang=" + language + "><title>Kiln</title><footer>" + footer + "</footer>");

    assertThat(profile.getCountry()).isEqualTo(country);
    assertThat(profile.getPhones()).isEqualTo(phone == null ? List.of() : List.of(phone));
    assertThat(profile.getPlaces()).extracting("phone").containsExactly(phone);
  }

  @ParameterizedTest
  @CsvSource({"83646, Bad Tölz", "18334, Bad Sülze"})
  void aLetterOutsideAsciiEndsNoWordOfATown(String code, String town) {
    Profile profile = profileOf("<title>Kiln</title><p>Marktstraße 12<br>" + code + " " + town);

    assertThat(profile.getPlaces()).extracting("locality").containsExactly(town);
  }

  @Test
  void aNumberWithoutACountryIsLeftOutUntilAnotherPageShowsIt() {
    TestSite site = new TestSite("kiln.test").home("<title>Kiln</title><p>Call 020 7946 0018</p>");
    assertThat(site.profile().getPhones()).isEmpty();

    site.page("/contact", "<p>2 Clay Lane, London SW1A 1AA</p>");
    assertThat(site.profile().getPhones()).containsExactly("+442079460018");
  }

  @Test
  void anImprintGivesTheLegalNameAndVatNumberButNotTheHostsDetails() {
    Profile profile =
        new TestSite("muellerbrot.de")
            .home("<html lang=de><title>Startseite – Müller Brot</title><p>Frisch aus dem Ofen</p>")
            .page(
                "/impressum",
                """
            <html lang=de><title>Impressum</title><h1>Impressum</h1><h2>Angaben gemäß § 5 DDG</h2>
            <p>Bäckerei Müller GmbH &amp; Co. KG<br>Hauptstraße 12<br>10115 Berlin</p>
            <p>Handelsregister: HRB 123456<br>Steuernummer: 030/123/45678</p><p>Telefon: 030 1234567</p>
            <h2>Umsatzsteuer-ID</h2><p>Umsatzsteuer-Identifikationsnummer gemäß § 27 a Umsatzsteuergesetz:<br>DE 123 456 789</p>
            <h2>Hosting</h2><p>Wolke AG<br>Serverweg 1<br>80331 München<br>Tel. 089 7654321</p>
            """)
            .profile();

    assertThat(profile.getName()).isEqualTo("Müller Brot");
    assertThat(profile.getLegalName()).isEqualTo("Bäckerei Müller GmbH & Co. KG");
    assertThat(profile.getIdentifiers()).containsExactly(new Identifier("vat", "DE123456789"));
    assertThat(profile.getPhones()).containsExactly("+49301234567");
    assertThat(profile.getPlaces()).extracting("address").containsExactly("Hauptstraße 12");
  }

  @Test
  void aFooterGivesTheLegalNameOfTheSiteAndNoOther() {
    assertThat(profileOf("<title>Kiln</title><footer>Kiln B.V. | Damrak 1</footer>"))
        .extracting("name", "legalName")
        .containsExactly("Kiln", "Kiln B.V.");
    assertThat(
            profileOf("<title>Kiln</title><footer>Clayco GmbH | Damrak 1</footer>").getLegalName())
        .isNull();
  }

  @Test
  void obscuredAddressesAreNotDecoded() {
    assertThat(
            profileOf(
                    """
        <a href="/cdn-cgi/l/email-protection#83eaede5ecc3e8eaefedadf7e6f0f7">[email&#160;protected]</a>
        <p>info [at] kiln [dot] test</p><script>document.write('sales@kiln.test')</script>
        """)
                .getEmails())
        .isEmpty();
  }

  @Test
  void roleEmailsOnlyDropsPeoplesAddressesFromEveryAdjunct() {
    String markup =
        POTTERY
            + TestSite.jsonLd(
                "{'@type':'Organization','name':'Kiln','email':'mailto:anna@kiln.test','description':'Ask anna@kiln.test for pots'}");
    TestSite site =
        new TestSite("kiln.test")
            .options(
                Options.from(Settings.withEnvironment(Map.of("sitemeta.role-emails-only", "true"))))
            .home(markup);

    assertThat(site.profile().getEmails()).containsExactly("info@kiln.test");
    assertThat(site.sources().toString()).doesNotContain("anna@").contains("for pots");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1234567890",
        "555-0142 ",
        "<a href='tel:+12075550142'>Call</a>",
        "<div class=logo>",
        "12 Weir Lane, ",
        "a@",
        "© ",
        "Mon 9-5<br>",
        "<!-- -->x"
      })
  void aHugePageOfOneThingGivesOneSmallAdjunct(String piece) {
    var source =
        new TestSite("kiln.test")
            .home("<p>" + piece.repeat(1_000_000 / piece.length()))
            .sources()
            .get(0);

    assertThat(source.adjuncts())
        .singleElement()
        .matches(adjunct -> adjunct.toString().length() < 10_000);
  }
}
