package org.sitemeta.parser.html.opengraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;

class OpenGraphTest {

  @Test
  void allPropertiesMakeOnePage() {
    Adjunct page =
        read("""
            <title>Ovens | Crumb</title>
            <meta property="og:title" content="Ovens"><meta property="og:type" content="article">
            <meta property="og:url" content="/ovens"><meta property="og:locale" content="en_GB">
            <meta property="og:image" content="a.png"><meta property="og:image" content="b.png">
            <meta property="article:published_time" content="2024-03-01T08:00:00Z">
            <meta property="article:tag" content="rye">
            """)
            .only();

    assertThat(page)
        .extracting(Adjunct::getFormat, Adjunct::getKind, Adjunct::getTitle, Adjunct::getSubject)
        .containsExactly("opengraph", "page", "Ovens", "https://shop.test/ovens");
    assertThat(page.getLanguage()).isEqualTo("en-GB");
    assertThat(page.getPublishedAt()).isEqualTo(Instant.parse("2024-03-01T08:00:00Z"));
    assertThat(page.getFacets())
        .contains(
            new Facet("type", List.of("Thing", "CreativeWork", "Article")),
            new Facet("keyword", List.of("rye")));
    assertThat(said(page)).contains("image https://shop.test/b.png", "title Ovens | Crumb");
  }

  @Test
  void thePagesTitleAndDescriptionStandInForMissingOnes() {
    assertThat(
            read("""
                <title>Crumb</title><meta name="Description" content="Rye daily">
                <meta name="OG:type" content="website"><meta property="og:title" content=" ">
                """)
                .only())
        .extracting(Adjunct::getTitle, Adjunct::getDescription, Adjunct::getSubject)
        .containsExactly("Crumb", "Rye daily", "https://shop.test/");
  }

  @Test
  void aPageWithoutAnOgPropertyGivesNothing() {
    String head =
        "<title>A</title><meta name=description content=B><meta property=fb:app_id content=1>";

    assertThat(read(head).outcome()).isEqualTo("absent");
  }

  @Test
  void contactDataGivesAPlace() {
    Adjunct page =
        read("""
            <meta property="og:type" content="business.business">
            <meta property="business:contact_data:locality" content="Leith">
            <meta property="place:location:latitude" content="55.97">
            <meta property="place:location:longitude" content="-3.17">
            """)
            .only();

    assertThat(page.getKind()).isEqualTo("page");
    assertThat(page.getPlaces().get(0).getLocality()).isEqualTo("Leith");
    assertThat(page.getPlaces().get(0).getLongitude()).isEqualTo(-3.17);
  }
}
