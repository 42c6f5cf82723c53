package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.sitemeta.common.addresses.AddressFinder;
import org.sitemeta.common.addresses.FoundAddress;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.parser.values.hours.HoursText;
import org.sitemeta.schemas.Hours;
import org.sitemeta.testing.Specimen;

/** The readers of pages and of free text, each with inputs to start from and what must hold. */
enum FuzzedReader {
  /** The whole page, in every syntax. */
  HTML(
      """
      <html lang=en-GB><title>Crumb | Bread</title><link rel=icon href=/i.png>
      <meta property=og:title content="Rye &amp;amp; Oat"><meta property=business:hours:day content=monday>
      <meta property=business:hours:start content=9am><meta property=business:hours:end content=17:00>
      <header><a href=/><img class=logo src=/l.png alt=Crumb></a></header>
      <footer>3 Quay Lane<br>Leith EH6 6AA <a href="tel:+441314960000">Call</a> Fax: 0131 496 0001
      <a href=mailto:hi@shop.test>Mail</a><a href=https://www.facebook.com/crumb>f</a>
      <p>Open Mon-Fri 9am - 5pm</p><iframe src="https://maps.google.com/?q=55.9,-3.1&z=15"></iframe>
      © 2024 Crumb Ltd</footer>
      """,
      """
      <div itemscope itemtype=https://schema.org/WebPage itemref=at><div itemprop=about itemscope
      itemtype=https://schema.org/Bakery><a itemprop=address href=#at>3 Quay Lane</a>
      Fax: <i itemprop=telephone>555-0101</i><meta itemprop=openingHours content="Mo 9-17"></div></div>
      <p id=at itemscope itemid=#a><b itemprop=streetAddress>1 Road</b></p>
      <div vocab=https://schema.org/ typeof=Event><p property=location typeof=Store><b property=telephone>5550101</b></div>
      <p class=vcard><b class="fn org">A</b><i class=tel><b class=type>fax</b><b class=value>555</b></i></p>
      <script>(self.__next_s=[]).push([0,{"type":"application/ld+json","children":"{\\"@type\\":\\"Store\\"}"}])</script>
      """,
      """
      <script type=application/ld+json>{"@type":"NGO","@id":"#a","logo":"https://a.testhttps://b.test/l",
      "founder":{"@type":"Role","founder":{"name":"{{x}}","email":"A <a@b.test>"}},"department":[{"branchOf":{"@id":"#a"},
      "telephone":"Tel 555 Fax 556","hasMap":"https://www.google.com/maps/@55.9,-3.1,17z","location":{"address":
      {"streetAddress":"1 Road<br>B","addressCountry":"U.K."},"geo":{"latitude":"55°3'N","longitude":1,"circle":"1 2 3"}},
      "openingHoursSpecification":{"dayOfWeek":"Monday","opens":"09:00Z","closes":"5pm"}}]}</script>
      """) {
    @Override
    void check(byte[] bytes) {
      checkPage(bytes);
    }
  },

  /** The text of one block. */
  JSON_LD_REPAIR(
      "//<![CDATA[\n{\"@graph\":[{\"name\":\"The \"Rye\"\" \"geo\":{\"lat\":45,43}},\"a\":,},]}};//]]>",
      "{\"script:ld+json\":{'@context':'schema.org',name:'it\\'s',/* c */“x”:[undefined,01 \"a\"}}",
      "[{&quot;name&quot;:&quot;R&amp;amp;O&quot;},{\"name\":\"cut",
      "\"{\\\"@type\\\":\\\"Store\\\"}\"") {
    @Override
    void check(byte[] bytes) {
      String block = new String(bytes, UTF_8);
      checkPage(("<!doctype html><script type=application/ld+json>" + block).getBytes(UTF_8));
    }
  },

  HOURS(
      "Mo-Fr 09:00-12:00,14:00-18:00; Sa 9am-1pm EST, closed Sun except holidays",
      "Summer hours:\nMonday\n11-2, 5-10 (closed 12-1)\n0900 1700 M-S\n24/7 Dec 24th",
      "Du mardi au samedi de 9h à 12h30, 7j/7 sauf le lundi",
      "Montag bis Freitag 9–18 Uhr Europe/Berlin; 24.12. zwischen 9 und 12; 2ª a 6ª noon-midnight") {
    @Override
    void check(byte[] bytes) {
      String text = new String(bytes, UTF_8);
      checkHours(HoursText.read(text));
      checkHours(HoursText.declared(List.of(text), "de").hours());
    }
  },

  ADDRESSES(
      "Visit us: 12 N. Mill Row, Suite 4\nEastwick, ME 04101-1234 USA | P.O. Box 7, Perth, ON K7H 1A1",
      "3 Quay Lane, Leith, Edinburgh EH6 6AA, United Kingdom. Level 2, 5 Pier St, Perth WA 6000",
      "Mühlenweg 4a\nD-12345 Oststadt; 8 rue du Four, 75006 Paris Cedex; Kade 1, 1234 AB Haven") {
    @Override
    void check(byte[] bytes) {
      String text = new String(bytes, UTF_8);
      for (List<String> countries : List.of(List.<String>of(), List.of("DE", "AU"))) {
        for (FoundAddress address : AddressFinder.find(text, countries, "de")) {
          assertThat(address.start()).isBetween(0, address.end() - 1);
          assertThat(address.end()).isLessThanOrEqualTo(text.length());
          assertThat(address.street()).isNotBlank();
        }
      }
    }
  };

  private static final int MOST_HOURS = 7 * 13;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  final List<String> seeds;

  FuzzedReader(String... seeds) {
    this.seeds = List.of(seeds);
  }

  /** Throws if the reader does, or gives what no input may give. */
  abstract void check(byte[] bytes);

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void checkPage(byte[] bytes) {
    ParseResult result = Readings.checked(Specimen.JSON_LD, bytes, "text/html");
    result.adjuncts().stream()
        .flatMap(adjunct -> adjunct.getPlaces().stream())
        .filter(place -> place.getLatitude() != null)
        .forEach(place -> assertThat(place.getLatitude()).isBetween(-90.0, 90.0));
  }

  private static void checkHours(List<Hours> hours) {
    assertThat(hours).hasSizeLessThanOrEqualTo(MOST_HOURS).doesNotHaveDuplicates();
    for (Hours entry : hours) {
      assertThat(entry.getOpens()).matches("([01]\\d|2[0-3]):[0-5]\\d");
      assertThat(entry.getCloses()).matches("([01]\\d|2[0-3]):[0-5]\\d|24:00");
      assertThat(entry.getCloses()).isNotEqualTo(entry.getOpens());
    }
  }
}
