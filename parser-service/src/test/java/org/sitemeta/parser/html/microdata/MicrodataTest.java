package org.sitemeta.parser.html.microdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;

class MicrodataTest {

  @Test
  void anItemWithItsNestedItemsIsOneAdjunct() {
    Adjunct shop =
        read("""
            <div itemscope itemtype="https://schema.org/BikeStore" itemref="foot">
              <a itemprop="name url" href="/">Spoke <b>House</b></a>
              <p itemprop="address" itemscope itemtype="https://schema.org/PostalAddress">
                <span itemprop="streetAddress">2 Mill<br>Road</span>
              </p>
              <time itemprop="openingHours" datetime="Sa 10:00-16:00">Saturdays</time>
            </div>
            <footer id="foot"><a itemprop="telephone" href="tel:+15550100">Call</a></footer>
            """)
            .only();

    assertThat(shop.getFormat()).isEqualTo("microdata");
    assertThat(shop.getKind()).isEqualTo("business");
    assertThat(shop.getTitle()).isEqualTo("Spoke House");
    assertThat(shop.getSubject()).isEqualTo("https://shop.test/");
    assertThat(shop.getPlaces().get(0).getAddress()).isEqualTo("2 Mill Road");
    assertThat(shop.getPlaces().get(0).getHours()).hasSize(1);
    assertThat(shop.getContacts().get(0).getPhone()).isEqualTo("+15550100");
  }

  @Test
  void anItemWithAPropertyNameButNoHolderIsKept() {
    assertThat(read("<p itemprop=about itemscope itemtype=Store><b itemprop=name>A</b>").only())
        .extracting(Adjunct::getKind, Adjunct::getTitle)
        .containsExactly("business", "A");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div itemscope><div><b itemprop=name>A</b></div><i itemprop=sku>1</i></div><b itemprop=x>2</b>",
        "<table><tr itemscope><td itemprop=name>A<td itemprop=sku>1<tr><td itemprop=x>2</table>",
        "<ul><li itemscope><b itemprop=name>A</b><i itemprop=sku>1</i></ul><b itemprop=x>2</b>",
        "<li><ul><li itemscope><b itemprop=name>A</b><i itemprop=sku>1</i></ul><b itemprop=x>2</b></li>",
        "<main><div itemscope><b itemprop=name>A</b><i itemprop=sku>1</i></main><b itemprop=x>2</b>",
        "<div itemscope><script>'</div>'</script><b itemprop=name>A</b><i itemprop=sku>1</i></div>",
        "<p class=advert><span itemscope><b itemprop=x>2</b></span></p>"
            + "<span itemscope><b itemprop=name>A</b><i itemprop=sku>1</i></span>"
      })
  void anItemEndsWhereABrowserEndsIt(String markup) {
    assertThat(said(read(markup).only())).containsExactly("name A", "sku 1");
  }

  @Test
  void aLoopOfReferencesEndsAndAMissingOneWarns() {
    Pages.Read page =
        read(
            """
            <div itemscope itemtype="http://schema.org/Person" itemref="a gone"></div>
            <div id=a itemprop=knows itemscope itemref=b></div>
            <div id=b itemprop=knows itemscope itemref=a></div>
            """);

    assertThat(said(page.only())).endsWith("knows _:b1", "knows _:b2", "knows _:b1");
    assertThat(page.codes()).containsExactly("microdata-itemref");
  }

  @Test
  void deepNestingCostsItsItem() {
    String deep = "<div itemscope>" + "<div itemprop=a itemscope>".repeat(300);

    Pages.Read page = read("<p itemscope><b itemprop=name>A</b></p>" + deep);

    assertThat(page.codes()).containsExactly("too-deep");
    assertThat(page.only().getTitle()).isEqualTo("A");
  }
}
