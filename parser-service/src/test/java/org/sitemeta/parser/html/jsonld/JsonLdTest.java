package org.sitemeta.parser.html.jsonld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;
import static org.sitemeta.parser.html.Pages.script;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Diagnostic;

class JsonLdTest {
  private static final String GOOD = script("{'@type':'Bakery','name':'Crumb'}");

  static Stream<Arguments> repairs() {
    return Stream.of(
        arguments("{\"name\":\"Rye\r\n and oat\"}", "Rye and oat", "json-ld-control-character"),
        arguments("{\u00a0\"name\":\"Rye\"}", "Rye", "json-ld-control-character"),
        arguments("{\"name\":\"Rye\",\"x\":[1,],}", "Rye", "json-ld-punctuation"),
        arguments("{\"name\":\"Rye, }\"};", "Rye, }", "json-ld-punctuation"),
        arguments("<!--\n{\"name\":\"Rye\"}\n-->", "Rye", "json-ld-wrapper"),
        arguments("//<![CDATA[\n{\"name\":\"Rye\"}\n//]]>", "Rye", "json-ld-wrapper"),
        arguments("/*<![CDATA[*/{\"name\":\"Rye\"}/*]]>*/", "Rye", "json-ld-wrapper"),
        arguments("<![CDATA[[{\"name\":\"Rye\"}]]]>", "Rye", "json-ld-wrapper"),
        arguments("{/* a */\"name\":\"Rye // oat\" // b\n}", "Rye // oat", "json-ld-comment"),
        arguments("{\"name\":\"Rye &amp; &quot;oat&quot;\"}", "Rye & \"oat\"", "json-ld-entities"),
        arguments("{&quot;name&quot;:&quot;R&amp;amp;O&quot;}", "R&O", "json-ld-entities"),
        arguments("{\"name\":\"The \"Rye\" Shop\",\"x\":1}", "The \"Rye\" Shop", "json-ld-quote"),
        arguments("{\"name\":\"\"Rye\", they say\"}", "\"Rye\", they say", "json-ld-quote"),
        arguments("{\"name\":\"Pizza 12\"\"}", "Pizza 12\"", "json-ld-quote"),
        arguments("{“name”: “Rye”}", "Rye", "json-ld-quote"),
        arguments("{\"name\":\"Rye\\'s\"}", "Rye's", "json-ld-escape"));
  }

  @ParameterizedTest
  @MethodSource("repairs")
  void aCertainRepairKeepsTheValueAndWarns(String block, String name, String code) {
    Pages.Read page = read("<script type='application/ld+json'>" + block + "</script>");

    assertThat(page.only().getTitle()).isEqualTo(name);
    assertThat(page.codes()).containsExactly(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'name':Rye,'url':'/'}",
        "{'name':'Rye, 'url':'/'}",
        "{'keywords':['say 'a', 'b' now']}",
        "{'name':'Rye','address':{",
        "{'name':",
        "var x = 1"
      })
  void aBlockThatWouldNeedAGuessCostsOnlyItself(String block) {
    Pages.Read page = read("\n\n" + script(block) + GOOD);

    assertThat(page.only().getTitle()).isEqualTo("Crumb");
    assertThat(page.diagnostics())
        .extracting(Diagnostic::getSeverity, Diagnostic::getCode, Diagnostic::getLine)
        .containsExactly(tuple("error", "json-ld-syntax", 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n ", "null", "[]", "{}", "{'@context':'https://schema.org'}"})
  void anEmptyBlockSaysNothing(String block) {
    Pages.Read page = read(script(block));

    assertThat(page.outcome()).isEqualTo("absent");
    assertThat(page.diagnostics()).isEmpty();
  }

  @Test
  void aPageWhoseOnlyBlockIsBrokenStillBringsItsLinks() {
    Pages.Read page = read(script("{'name':") + "<a href=/news.rss>News</a>");

    assertThat(page.codes()).containsExactly("json-ld-syntax");
    assertThat(page.links()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'http://schema.org'",
        "'https://schema.org/'",
        "'schema.org'",
        "'https://www.schema.org'",
        "'https://schema.org/docs/jsonldcontext.json'",
        "{'@vocab':'https://schema.org'}",
        "['https://schema.org',{'x':'http://x.test/'}]"
      })
  void schemaOrgIsOneVocabularyInEverySpelling(String context) {
    assertThat(jsonLd("{'@context':" + context + ",'@type':'Bakery','name':'Crumb'}"))
        .isEqualTo(read(GOOD).only());
  }

  @Test
  void theSameNameInAnotherVocabularyIsNoBusiness() {
    Adjunct thing = jsonLd("{'@context':{'@vocab':'http://x.test/'},'@type':'Bakery','name':'C'}");

    assertThat(thing.getKind()).isEqualTo("thing");
    assertThat(thing.getStatements()).anyMatch(s -> s.getPredicate().equals("http://x.test/name"));
  }

  @Test
  void eachMemberOfAGraphIsAnAdjunctAndReferencesAreFollowed() {
    Pages.Read page =
        read(
            script(
                """
                {'@context':'https://schema.org','@graph':[
                  {'@type':'Bakery','@id':'#firm','name':'Crumb','address':{'@id':'#at'},
                   'logo':{'@id':'#logo'},'subjectOf':{'@id':'#site'}},
                  {'@type':'WebSite','@id':'#site','name':'Crumb online','publisher':{'@id':'#firm'}},
                  {'@type':'ImageObject','@id':'#logo','url':'/logo.png'},
                  {'@type':'PostalAddress','@id':'#at','addressLocality':'Leith'}]}
                """));

    assertThat(page.adjuncts())
        .extracting(Adjunct::getKind)
        .containsExactly("business", "site", "thing", "thing");
    Adjunct firm = page.adjuncts().get(0);
    assertThat(firm.getPlaces().get(0).getLocality()).isEqualTo("Leith");
    assertThat(firm.getLinks().get(0).getHref()).isEqualTo("https://shop.test/logo.png");
    assertThat(said(firm)).contains("address https://shop.test/#at");
    assertThat(page.adjuncts().get(1).getContacts().get(0).getName()).isEqualTo("Crumb");
  }

  @Test
  void blocksThatShareAnIdDescribeOneEntityUnlessTheyContradictEachOther() {
    Pages.Read page =
        read(
            script("[{'@id':'/','@type':'Bakery','name':'Crumb'},{'@id':'/','@type':'WebSite'}]")
                + script("{'@id':'/','@type':'Organization','telephone':'1'}"));

    assertThat(page.adjuncts()).extracting(Adjunct::getKind).containsExactly("business", "site");
    assertThat(said(page.adjuncts().get(0))).contains("name Crumb", "telephone 1");
  }

  @Test
  void valuesKeepTheirSpellingLanguageAndDatatype() {
    Adjunct offer =
        jsonLd(
            """
            {'@type':'Offer','price':1.50,'name':{'@value':'Brot','@language':'de'},
             'url':'/?a=1&copy=2','sku':{'@list':['b','a']},'gtin':null}
            """);

    assertThat(said(offer))
        .containsExactly(
            "type http://schema.org/Offer",
            "name Brot",
            "price 1.50",
            "sku b",
            "sku a",
            "url https://shop.test/?a=1&copy=2");
    assertThat(offer.getStatements().get(1).getLanguage()).isEqualTo("de");
    assertThat(offer.getStatements().get(2).getDatatype()).endsWith("#double");
  }

  @Test
  void deepNestingCostsItsBlock() {
    Pages.Read page = read(script("{'a':".repeat(5_000) + "1" + "}".repeat(5_000)) + GOOD);

    assertThat(page.codes()).containsExactly("too-deep");
    assertThat(page.only().getTitle()).isEqualTo("Crumb");
  }
}
