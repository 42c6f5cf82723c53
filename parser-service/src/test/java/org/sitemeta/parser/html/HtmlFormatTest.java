package org.sitemeta.parser.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.script;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.SourceLink;

class HtmlFormatTest {
  private static final String LINKS = "<a href=news.rss>News</a><a href=/contact>Contact</a>";
  private static final String EVERYTHING =
      script("{'name':'Café'}")
          + "<meta property=og:title content=Café><p itemscope><i itemprop=name>Café</i></p>"
          + "<p property=schema:name>Café</p><p class=h-card>Café</p>"
          + LINKS;

  @ParameterizedTest
  @ValueSource(strings = {"json-ld", "microdata", "rdfa", "opengraph", "h-card"})
  void onlyTheFormatsThatAreOnAreRead(String format) {
    Pages.Read page = read(EVERYTHING, Roles.HOME, options(format, 0));

    assertThat(page.only().getFormat()).isEqualTo(format);
    assertThat(page.links()).isEmpty();
  }

  @Test
  void anEmptyHomePageIsAbsentButCarriesItsLinks() {
    Pages.Read page =
        read(LINKS, Roles.HOME, new Options(Limits.DEFAULT, Formats.ALL.without("html"), 3));

    assertThat(page.outcome()).isEqualTo("absent");
    assertThat(page.links()).extracting(SourceLink::getRole).containsExactly("discovered", "page");
  }

  @Test
  void noOtherPageIsFetchedWhenNothingWouldBeReadFromIt() {
    assertThat(read(LINKS, Roles.HOME, options("rss", 3)).links())
        .extracting(SourceLink::getRole)
        .containsExactly("discovered");
  }

  @ParameterizedTest
  @CsvSource({"document, 5", "page, 5", "discovered, 0", "smbmeta, 0", "site-idx, 0"})
  void onlyTheHomePageLeadsFurtherAndAPageInPlaceOfAFileSaysNothing(String role, int adjuncts) {
    Pages.Read page =
        read(EVERYTHING, role, new Options(Limits.DEFAULT, Formats.ALL.without("html"), 3));

    assertThat(page.adjuncts()).hasSize(adjuncts);
    assertThat(page.links()).isEmpty();
  }

  @Test
  void referencesCountFromWhereRedirectsEnded() {
    byte[] html = (script("{'url':'us'}") + LINKS).getBytes(UTF_8);
    ParseInput input =
        new ParseInput(html, Pages.URL, "https://new.test/en/", null, "shop.test", Roles.HOME);

    Pages.Read page = Pages.read(input, Pages.MARKUP_ONLY);

    assertThat(page.only().getSubject()).isEqualTo("https://new.test/en/us");
    assertThat(page.only().getDomain()).isEqualTo("shop.test");
    assertThat(page.links().get(0).getUrl()).isEqualTo("https://new.test/en/news.rss");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252", "GB18030"})
  void theEncodingChangesNothing(String charset) {
    String html = "<html><meta charset=" + charset + ">" + EVERYTHING;

    Pages.Read page = Pages.read(html.getBytes(Charset.forName(charset)), Pages.URL, "text/html");

    assertThat(page.adjuncts()).hasSize(5).isEqualTo(read(EVERYTHING).adjuncts());
    assertThat(page.adjuncts()).extracting(Adjunct::getTitle).containsOnly("Café");
    assertThat(page.links()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<SCRIPT TYPE='Application/LD+JSON; charset=utf-8'>{\"name\":\"A\"}</SCRIPT>",
        "<script type='application/ld&#x2B;json'>{\"name\":\"A\"}</script>",
        "<script type='application/ld&plus;json'>{\"name\":\"A\"}</script>",
        "<meta name='og&#58;title' content=A>",
        "<P ITEMSCOPE><I ITEMPROP=name>A</I>",
        "<p property\n= 'schema:name'>A",
        "<p class='x\tvcard'><i class=fn>A</i>"
      })
  void theScanOfTheBytesMissesNoSpelling(String markup) {
    assertThat(read(markup).only().getTitle()).isEqualTo("A");
  }

  static Stream<String> pagesThatMultiply() {
    String words = "word ".repeat(40_000);
    return Stream.of(
        "<p id=a itemprop=name>" + words + "</p>" + "<p itemscope itemref=a></p>".repeat(5_000),
        "<div itemscope>" + "<div itemprop=a>".repeat(400) + words,
        "<div vocab=http://x.test/>" + "<div property=a>".repeat(400) + words,
        "<div class=vcard>" + "<div class=note>".repeat(400) + words,
        script(
            "[{'@id':'a','name':'" + words + "'}" + many(",{'sku':%d,'author':{'@id':'a'}}") + "]"),
        script("{'@context':{'@vocab':'http://x.test/" + words + "'}" + many(",'k%d':1") + "}"),
        "<p itemscope>" + "<br>".repeat(500_000));
  }

  @ParameterizedTest(name = "page {index}")
  @MethodSource("pagesThatMultiply")
  void aPageThatMultipliesItselfEndsInANamedOutcome(String markup) {
    Pages.Read page = read(markup);

    assertThat(page.outcome()).isEqualTo("invalid");
    assertThat(page.codes()).contains("too-complex");
  }

  @Test
  void aLargePageIsReadToItsEnd() {
    assertThat(read("<p>Some text</p>".repeat(30_000) + EVERYTHING).adjuncts()).hasSize(5);
  }

  private static String many(String pattern) {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < 5_000; i++) {
      all.append(pattern.replace("%d", Integer.toString(i)));
    }
    return all.toString();
  }

  private static Options options(String format, int pages) {
    return new Options(Limits.DEFAULT, new Formats(List.of(format)), pages);
  }
}
