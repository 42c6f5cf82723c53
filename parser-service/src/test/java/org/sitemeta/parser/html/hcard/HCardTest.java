package org.sitemeta.parser.html.hcard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Place;

class HCardTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <div class="h-card"><a class="p-name p-org u-url" href="/">Kiln</a>
          <i class="p-street-address">4 Clay Street</i> <i class="p-locality">Stoke</i>
          <data class="p-latitude" value="53.0"></data><data class="p-longitude" value="-2.2"></data>
          <a class="u-email" href="mailto:hi@shop.test?subject=Hi">Mail</a> <i class="p-tel">555 0100</i>
        </div>
        """,
        """
        <div class="vcard"><a class="fn org url" href="/">Kiln</a>
          <p class="adr"><i class="street-address">4 Clay Street</i> <i class="locality">Stoke</i></p>
          <abbr class="geo" title="53.0;-2.2">Map</abbr> <a class="email" href="mailto:hi@shop.test">Mail</a>
          <p class="tel"><i class="type">Work</i>: <i class="value">555 0100</i></p>
        </div>
        """
      })
  void bothGenerationsGiveTheSameBusiness(String markup) {
    Adjunct card = read(markup).only();

    assertThat(card)
        .extracting(Adjunct::getFormat, Adjunct::getKind, Adjunct::getTitle, Adjunct::getSubject)
        .containsExactly("h-card", "business", "Kiln", "https://shop.test/");
    assertThat(card.getPlaces())
        .containsExactly(
            new Place("4 Clay Street", "Stoke", null, null, null, 53.0, -2.2, List.of()));
    assertThat(card.getContacts())
        .containsExactly(new Contact("contact", null, "hi@shop.test", "555 0100", null));
  }

  @Test
  void aBareCardImpliesItsNameAndUrl() {
    assertThat(read("<a class='h-card p-md' href='/potter'>The potter</a>").only())
        .extracting(Adjunct::getKind, Adjunct::getTitle, Adjunct::getSubject)
        .containsExactly("thing", "The potter", "https://shop.test/potter");
  }

  @Test
  void aCardThatIsAPropertyStaysInItsHolder() {
    String markup =
        "<p class=h-card><b class=p-name>The potter</b><b class='p-org h-card'>Kiln</b></p>";

    Adjunct card = read(markup).only();

    assertThat(card.getKind()).isEqualTo("thing");
    assertThat(card.getStatements()).anyMatch(statement -> statement.getObject().equals("Kiln"));
  }

  @Test
  void classesThatOnlyLookLikeACardGiveNothing() {
    assertThat(read("<p class='search-card vcard-x'>A</p><p class=vcard>B</p>").adjuncts())
        .isEmpty();
  }
}
