package org.sitemeta.cli.branches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.branches.ChainSite.links;
import static org.sitemeta.cli.branches.ChainSite.word;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains that are found from their bare domain. */
class BranchSearchTest {
  private final ChainSite site = new ChainSite();

  @Test
  void twoThousandBranchesAmongTwentyThousandPagesCostUnderFivePercentElsewhere() {
    List<String> pages = new ArrayList<>();
    pages.addAll(
        site.branches(
            600,
            i -> "/stores/%s/%s/%d-main-st".formatted(i % 2 == 0 ? "or" : "me", word(i / 4), i)));
    pages.addAll(site.branches(500, i -> "/filialen/berlin-" + word(i)));
    pages.addAll(site.branches(300, i -> "/index.php?store=" + i));
    pages.addAll(site.branches(300, i -> "/cawangan-kami/" + word(i)));
    pages.addAll(site.branches(300, i -> "/%E5%BA%97%E8%88%97/" + i + ".html"));
    pages.addAll(site.others(6_000, i -> "/products/" + word(i)));
    pages.addAll(site.others(4_000, i -> "/shop/%s/%s-%d".formatted(word(i % 40), word(i), i)));
    pages.addAll(site.others(4_000, i -> "/%s/%s".formatted(word(i % 60), word(i))));
    pages.addAll(site.others(2_000, i -> "/p/" + i));
    pages.addAll(
        site.others(2_000, i -> "/%d/%02d/%s".formatted(2010 + i % 15, 1 + i % 12, word(i))));
    pages.addAll(site.others(2_000, i -> "/" + word(i) + "-guide"));
    Collections.shuffle(pages, new Random(1));
    site.index(
        "/maps/all.xml",
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    site.sitemap(
                        "/maps/" + i + ".xml", List.of(pages.subList(i * 5_500, (i + 1) * 5_500))))
            .toList());
    site.documents.put(
        "chain.test/robots.txt", "User-agent: *\nSITEMAP : https://chain.test/maps/all.xml\n");

    SimulatedHarvest harvest = new SimulatedHarvest(site, 5_000);

    assertThat(harvest.branchesFetched()).hasSize(2_000);
    assertThat(harvest.fetchedElsewhere()).hasSizeLessThan(harvest.fetched.size() / 20);
  }

  @ParameterizedTest
  @CsvSource({
    "/%s, /p/%s",
    "/l/%s, /p/%s",
    "/en-gb/store/%s, /en-gb/%s",
    "/shop/locations/%s, /shop/hats/%s",
    "/magasin-%s.html, /%s.html",
    "/kedai-%s, /%s",
    "/info/kedai/%s, /info/panduan/%s",
    "/va/newport-news/%s, /news/va/%s",
    "%s.chain.test/, /c/%s"
  })
  void branchesAreToldFromOtherPagesOfTheSameSitemap(String branch, String other) {
    site.sitemap(
        "/sitemap.xml",
        List.of(
            site.others(300, i -> other.formatted(word(1000 + i))),
            site.branches(30, i -> branch.formatted(word(i)))));

    assertFindsAll(12);
  }

  @ParameterizedTest
  @CsvSource({"wp-sitemap-posts-page-1", "wp-sitemap-posts-store-1", "sitemap-post-type-page"})
  void wordPressSitemapsAreChosenByTheirTypeOfPost(String name) {
    site.index(
        "/sitemap.xml",
        List.of(
            site.sitemap(
                "/wp-sitemap-posts-post-1.xml", List.of(site.others(9, i -> "/" + word(1000 + i)))),
            site.sitemap(
                "/wp-sitemap-posts-product-1.xml",
                List.of(site.others(9, i -> "/" + word(2000 + i)))),
            site.sitemap("/" + name + ".xml", List.of(site.branches(10, i -> "/" + word(i))))));

    assertThat(assertFindsAll(10).fetched)
        .doesNotContain(
            "chain.test/wp-sitemap-posts-post-1.xml", "chain.test/wp-sitemap-posts-product-1.xml");
  }

  @Test
  void opaqueBranchesAreToldFromOpaqueProductsByTheirSitemap() {
    site.index(
        "/sitemap.xml",
        List.of(
            site.sitemap("/s1.xml", List.of(site.others(200, i -> "/" + word(1000 + i)))),
            site.sitemap("/s2.xml", List.of(site.branches(30, i -> "/" + word(i)))),
            site.sitemap(
                "/product-sitemap.xml", List.of(site.others(200, i -> "/" + word(2000 + i))))));

    assertThat(assertFindsAll(10).fetched).doesNotContain("chain.test/product-sitemap.xml");
  }

  @ParameterizedTest
  @CsvSource({
    "/stores, /stores/%s, /stores/%s/%s, /stores/%s/%s/%s",
    "/x7, /r/%s, /t/%s-%s, /s/%s-%s-%s"
  })
  void nestedListsLeadToEveryBranchWithoutASitemap(
      String locator, String state, String city, String branch) {
    site.home("<a href='" + locator + "'>Find a store</a>");
    List<String> states = new ArrayList<>();
    for (int s = 0; s < 8; s++) {
      List<String> cities = new ArrayList<>();
      for (int c = 0; c < 3; c++) {
        String[] names = {word(s), word(100 + c)};
        List<String> shops = site.branches(2, i -> branch.formatted(names[0], names[1], word(i)));
        cities.add(
            site.page(city.formatted(names[0], names[1]), links(shops) + links(List.of(locator))));
      }
      states.add(site.page(state.formatted(word(s)), links(cities)));
    }
    site.page(locator, links(states));

    assertFindsAll(8 + 24 + 16);
  }

  @Test
  void aLocatorIsFollowedFromPageToPage() {
    site.home("<a href=/standorte/>Unsere Standorte</a>");
    for (int page = 1; page <= 8; page++) {
      int first = page * 10;
      site.page(
          page == 1 ? "/standorte/" : "/standorte/?seite=" + page,
          links(site.branches(4, i -> "/standorte/" + word(first + i)))
              + (page < 8 ? "<a href='?seite=" + (page + 1) + "'>Weiter</a>" : ""));
    }

    assertFindsAll(8 + 12);
  }

  @Test
  void aSubdomainsOwnSitemapIsReadAndItsListsAndSubpagesAreNot() {
    site.home("<a href='https://locations.chain.test/'>Visit</a>");
    site.page("locations.chain.test/", "<div id=map></div>");
    List<String> pages = new ArrayList<>();
    for (int c = 0; c < 30; c++) {
      String city = "locations.chain.test/me/" + word(c);
      int first = site.branches.size();
      List<String> shops = site.branches(2, i -> city + "/" + word(500 + first + i));
      pages.addAll(shops);
      pages.add(
          site.page(city, ChainSite.address(first) + ChainSite.address(first + 1) + links(shops)));
      for (int i = 0; i < 2; i++) {
        pages.add(site.page(shops.get(i) + "/bakery", ChainSite.address(first + i)));
      }
    }
    site.sitemap("locations.chain.test/sitemap.xml", List.of(pages));

    assertFindsAll(26);
  }

  @Test
  void aFewClosedBranchesDoNotRuleTheirShapeOut() {
    List<String> gone = IntStream.range(0, 10).mapToObj(i -> "/stores/" + word(900 + i)).toList();
    site.sitemap("/sitemap.xml", List.of(gone, site.branches(20, i -> "/stores/" + word(i))));

    assertFindsAll(10 + 5);
  }

  @Test
  void theLimitBoundsTheBranchPagesThatAreFetched() {
    site.home("<a href=/stores>Stores</a>");
    site.page("/stores", links(site.branches(40, i -> "/stores/" + word(i))));

    assertThat(new SimulatedHarvest(site, 10).branchesFetched()).hasSizeBetween(9, 10);
    assertThat(new SimulatedHarvest(site, 0).fetched).hasSize(3);
  }

  private SimulatedHarvest assertFindsAll(int mostElsewhere) {
    SimulatedHarvest harvest = new SimulatedHarvest(site, 1_000);
    assertThat(harvest.branchesFetched()).as("of %s", harvest.fetched).hasSameSizeAs(site.branches);
    assertThat(harvest.fetchedElsewhere()).hasSizeLessThanOrEqualTo(mostElsewhere);
    assertThat(harvest.fetched).doesNotHaveDuplicates();
    return harvest;
  }
}
