package org.sitemeta.parser.html.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.Options;
import org.sitemeta.schemas.SourceLink;

class LinkDiscoveryTest {
  private static final String MENU =
      """
      <a href="/about-us/">Our story</a> <a href="/locations/leith">Leith</a>
      <a href="/p?id=7">Impressum</a> <a href="/find-us.html"><img src=map.png></a>
      <a href="https://www.shop.test/contact#form">Write</a> <a href="/contact">Contact</a>
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <link rel=alternate type=application/rss+xml href=n.xml>                    | https://shop.test/n.xml
          <LINK HREF='/n' TYPE='Application/Atom+XML; charset=utf-8' REL='Alternate'> | https://shop.test/n
          <link rel="alternate" type="application/rss&#x2B;xml" href="/n?a=1&amp;b=2"> | https://shop.test/n?a=1&b=2
          <link rel=alternate type=application/feed+json href=//cdn.test/n>           | https://cdn.test/n
          <link rel=alternate type=application/json href=/feed.json>                  | https://shop.test/feed.json
          <link rel=alternate type=application/rdf+xml href=/n>                       | https://shop.test/n
          <link rel=alternate type=text/xml title="RSS .92" href=/n>                  | https://shop.test/n
          <link rel=alternate type=application/xml+ibl href=/n>                       | https://shop.test/n
          <link rel=outline type=text/x-opml href=/n>                                 | https://shop.test/n
          <link rel=xfml href=/n>                                                     | https://shop.test/n
          <a href="news.IBL#top">News</a>                                             | https://shop.test/news.IBL
          <a href="/all.opml">All</a>                                                 | https://shop.test/all.opml
          <a href="/datarss.xml.gz">All</a>                                           | https://shop.test/datarss.xml.gz
          <a href="/map.xml">Our <b>XFML</b> map</a>                                  | https://shop.test/map.xml
          <a href="/map.xml"><img src=b.gif alt="XFML"></a>                           | https://shop.test/map.xml
          <a href="/map.xml" title="XFML > all">Map                                   | https://shop.test/map.xml
          <a href="/blog/feed/">Subscribe</a>                                         | https://shop.test/blog/feed/
          <a href="/?feed=rss2&PHPSESSID=1f">Subscribe</a>                            | https://shop.test/?feed=rss2
          <a href="feed://shop.test/n">Subscribe</a>                                  | http://shop.test/n
          <a href="n.rss">News</a><base href="/en/"><base href="/de/">                | https://shop.test/en/n.rss
          <base href="javascript:void(0)"><a href="n.rss">News</a>                    | https://shop.test/n.rss
          <a href="/n.rss">A</a><a href="http://www.shop.test/n.rss">B</a>            | https://shop.test/n.rss
          <a href=" /bücher neu.rss ">News</a>                                        | https://shop.test/b%C3%BCcher%20neu.rss
          """)
  void aLinkThatNamesAFormatIsFollowed(String markup, String url) {
    Pages.Read page = Pages.read(markup);

    assertThat(page.links()).containsExactly(new SourceLink(url, "discovered", false));
    assertThat(page.outcome()).isEqualTo("absent");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a href='/feedback'>Feedback</a> <a href='/animal-feed'>Feed</a>",
        "<a href='https://friend.test/feed/'>A friend's blog</a>",
        "<a rel='directory' href='https://towns.test/all.opml'>Directory</a>",
        "<a rel='sponsored' href='https://ads.test/n.rss'>Offer</a>",
        "<link rel=alternate type=application/json href='/wp-json/wp/v2/pages/2'><p>feed",
        "<link rel=service.post type=application/atom+xml href=/post>",
        "<link rel=stylesheet href=/xfml.css><a href=/xfml.png>Logo</a>",
        "<a href='https://xfml-fans.test/news'>News</a>",
        "<a href='mailto:xfml@shop.test'>XFML</a> <a href='file:///n.rss'>News</a>",
        "<a href='/site.idx'>Index</a> <a href='/'>XFML</a> <a href='#xfml'>XFML</a>",
        "<!-- <a href=/n.rss>Old</a> -->",
        "<script>document.write('<a href=/n.rss>')</script>",
        "<textarea><a href=/n.rss></textarea><p title='<a href=/n.rss>'>",
        "<a href='/n.rss",
        "<div class='top advert'><div></div><a href=/n.rss>Offer</a></div>",
        "<template><template></template><a href=/n.rss>News</a></template>",
        "<a href=/contact>Contact</a>"
      })
  void otherLinksAreNot(String markup) {
    assertThat(Pages.read(markup).links()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "rss, a.rss",
    "atom, b.atom",
    "datarss, b.atom d.opml",
    "ibl, c.ibl",
    "xfml, e.xfml",
    "json-ld, ''"
  })
  void nothingIsFollowedForAFormatThatIsOff(String format, String files) {
    String html = "<a href=a.rss><a href=b.atom><a href=c.ibl><a href=d.opml><a href=e.xfml>";

    List<SourceLink> links = links(html, new Formats(List.of(format)), 0);

    assertThat(
            String.join(" ", links.stream().map(SourceLink::getUrl).toList())
                .replace(Pages.URL, ""))
        .isEqualTo(files);
  }

  @Test
  void theSitesOwnPagesComeInTheOrderOfTheirWorth() {
    assertThat(links(MENU, Formats.ALL, 20))
        .allMatch(link -> link.getRole().equals("page"))
        .extracting(SourceLink::getUrl)
        .containsExactly(
            "https://shop.test/contact",
            "https://shop.test/find-us.html",
            "https://shop.test/p?id=7",
            "https://shop.test/about-us/",
            "https://shop.test/locations/leith");
    assertThat(links(MENU, Formats.ALL, 2)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a href='/%C3%BCber-uns'>Wir</a>",
        "<a href='/x'>&Uuml;ber uns</a>",
        "<a href='/x'><span>Hours &amp;</span> <span>Location</span></a>",
        "<a href='/kontakt/index.php'>Mehr</a>",
        "<a href='/kontakt-anfahrt'>Kontakt & Anfahrt</a>",
        "<a href='/x'>Impressum / Datenschutz</a>",
        "<a href='/x'>Contact and Hours</a>",
        "<a href='/x'>Mentions légales</a>"
      })
  void aPageIsKnownByItsNameOrItsLinksText(String markup) {
    assertThat(links(markup, Formats.ALL, 1)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a href='https://agency.test/contact'>Contact</a>",
        "<a href='/contact-lenses'>Contact lenses</a>",
        "<a href='/blog/all-about-cats'>All about cats</a>",
        "<a href='/imprint.pdf'>Imprint</a>",
        "<a href='/legal.pdf'>Imprint & Privacy</a>",
        "<a href='/x'>Glasses & contact lenses</a>",
        "<a href='mailto:desk@shop.test'>Contact</a>",
        "<a href='/#contact'>Contact</a>"
      })
  void otherPagesAreNotRead(String markup) {
    assertThat(links(markup, Formats.ALL, 20)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/contact-us //a.shop.test/contact //a.shop.test/about, /contact-us",
    "/#contact //a.shop.test/contact, https://a.shop.test/contact",
    "/contact //a.shop.test/stores, /contact https://a.shop.test/stores"
  })
  void anotherSiteOfTheDomainGivesOnlyLocationsWhereThisOneHasPages(String targets, String read) {
    assertThat(pagesRead(linksTo(targets), 20)).isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource({
    "/contact?topic=demo /contact/ /contact /impressum, 20, /contact /impressum",
    "/contact /de/kontakt /fr/contact /impressum, 3, /contact /impressum /de/kontakt",
    "/location?id=1 /location?id=2, 20, /location?id=1 /location?id=2"
  })
  void eachPageIsReadOnceAndEachKindBeforeASecondOfAny(String targets, int pages, String read) {
    assertThat(pagesRead(linksTo(targets), pages)).isEqualTo(read);
  }

  @Test
  void aLinkWithTwoNamesHasTheBetterKindAndFollowsThoseWithOne() {
    String imprint = "<a href=/impressum>Legal</a>";

    assertThat(pagesRead(imprint + "<a href=/x>About | Contact</a>", 1)).isEqualTo("/x");
    assertThat(pagesRead("<a href=/x>Glasses & Contacts</a><a href=/write>Contact</a>", 1))
        .isEqualTo("/write");
  }

  private static String linksTo(String targets) {
    return targets.replaceAll("\\S+", "<a href='$0'>Contact</a>");
  }

  private static String pagesRead(String markup, int pages) {
    List<String> urls = links(markup, Formats.ALL, pages).stream().map(SourceLink::getUrl).toList();
    return String.join(" ", urls).replace(Pages.URL, "/");
  }

  private static List<SourceLink> links(String markup, Formats formats, int pages) {
    return Pages.read(markup, "home", new Options(Limits.DEFAULT, formats, pages)).links();
  }
}
