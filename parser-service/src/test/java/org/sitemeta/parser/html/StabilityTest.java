package org.sitemeta.parser.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.script;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;

/** What keeps a key, and what keeps the content. */
class StabilityTest {

  @Test
  void aPageThatChangesOnlyInMarkupNoncesAndAdvertisementsGivesIdenticalAdjuncts() {
    Pages.Read before =
        read(
            """
            <title>Crumb</title><meta name="csrf-token" content="1a">
            <meta property="og:title" content="Crumb"><meta property="og:type" content="website">
            <script type="application/ld+json" nonce="1a">{"@context":"http://schema.org",
              "@type":"Bakery","name":"Crumb","address":{"@id":"_:x1","postalCode":"EH6"}}</script>
            <div itemscope itemtype="http://schema.org/Product"><b itemprop="name">Rye loaf</b>
              <a itemprop="url" href="/rye?PHPSESSID=1a">Buy</a>
              <p itemprop="description">Dark and sour.<ins class="adsbygoogle">Buy shoes</ins></p></div>
            <p vocab="http://schema.org/" typeof="Event"><i property="name">Open day</i></p>
            <p class="h-card"><i class="p-name">The baker</i></p>
            <aside class="advertisement" itemscope itemtype="http://schema.org/Offer">
              <i itemprop="name">Shoes</i><script type="application/ld+json">{"name":"Shoes"}</script></aside>
            """);
    Pages.Read after =
        read(
            """
            <!doctype html><html><head><meta content=website property=og:type>
            <meta content='Crumb' property='og:title'/><title> Crumb </title>
            <meta name="csrf-token" content="9f"></head><body class="dark advert">
            <section class="wide h-card u-hidden"><h2 class="p-name big">The
               baker</h2></section>
            <div typeof="Event" vocab="https://schema.org"><h3 property="name">Open <u>day</u></h3></div>
            <article id="p9f" itemtype="https://schema.org/Product" itemscope>
              <div itemprop="description"><p>Dark and <em>sour</em>.</p><script>ad(9)</script></div>
              <h1 itemprop="name">Rye&nbsp;loaf</h1><link itemprop="url" href="rye?PHPSESSID=9f">
            </article>
            <script nonce="9f" type="application/ld+json">
              { "address": { "postalCode": "EH6", "@id": "_:y9" }, "name": "Crumb",
                "@type": ["Bakery"], "@context": "https://schema.org/" }
            </script>
            """);

    assertThat(before.adjuncts()).hasSize(5).containsExactlyInAnyOrderElementsOf(after.adjuncts());
  }

  @Test
  void anEntityWithAnIdKeepsItsKeyThroughAnyEdit() {
    assertThat(jsonLd("{'@id':'https://shop.test/#a','@type':'Store','name':'A'}").getAdjunctId())
        .isEqualTo(
            jsonLd("{'@id':'http://www.shop.test/#a','@type':'Bakery','name':'B'}").getAdjunctId());
  }

  @Test
  void theOnlyEntityOfItsTypeKeepsItsKeyWhenItIsRenamed() {
    assertThat(jsonLd("{'@type':'Store','name':'A','url':'/a'}").getAdjunctId())
        .isEqualTo(jsonLd("{'@type':'Store','name':'B','url':'/b'}").getAdjunctId());
  }

  @Test
  void entitiesOfOneTypeAreKnownByUrlOrNameInAnyOrder() {
    List<String> before =
        ids(
            "[{'@type':'Store','url':'/a','name':'A'},{'@type':'Store','name':'B','telephone':'1'}]");
    List<String> after =
        ids(
            "[{'@type':'Store','name':'B','telephone':'2'},{'@type':'Store','url':'/a','name':'Z'}]");

    assertThat(before).doesNotHaveDuplicates().containsExactly(after.get(1), after.get(0));
  }

  @Test
  void branchesThatShareAUrlAreKnownByName() {
    String branches =
        "[{'@type':'Store','url':'/','name':'A','telephone':'%d'},{'@type':'Store','url':'/','name':'B'}]";

    assertThat(ids(branches.formatted(1))).hasSize(2).isEqualTo(ids(branches.formatted(2)));
  }

  @Test
  void aRepeatedBlockCountsOnce() {
    String store = "{'@type':'Store','name':'A'}";

    assertThat(read(script(store) + script(store)).only()).isEqualTo(jsonLd(store));
  }

  @Test
  void entitiesThatNothingTellsApartAreAllKept() {
    assertThat(ids("[{'@type':'Offer','price':1},{'@type':'Offer','price':2}]"))
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void oneEntityInTwoSyntaxesIsTwoAdjuncts() {
    String microdata = "<p itemscope itemtype=http://schema.org/Store><i itemprop=name>A</i>";

    assertThat(read(script("{'@type':'Store','name':'A'}") + microdata).adjuncts())
        .extracting(Adjunct::getAdjunctId)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  private static List<String> ids(String json) {
    return read(script(json)).adjuncts().stream().map(Adjunct::getAdjunctId).toList();
  }
}
