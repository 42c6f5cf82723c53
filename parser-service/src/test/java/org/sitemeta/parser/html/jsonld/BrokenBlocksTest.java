package org.sitemeta.parser.html.jsonld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;
import static org.sitemeta.parser.html.Pages.script;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;

/** An apostrophe stands for a double quote, and a backtick for an apostrophe. */
class BrokenBlocksTest {
  private static final String RIGHT =
      "{'@type':'Store','name':'Rye','geo':{'latitude':45.4392,'longitude':4.38},'sku':['a','b']}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ['a','b']} | ['a','b']}}                | json-ld-bracket
          ['a','b']} | ['a','b']}]}               | json-ld-bracket
          ['a','b']} | ['a','b']]}                | json-ld-bracket
          ['a','b']} | ['a','b'}                  | json-ld-bracket
          'Rye',     | 'Rye'],                    | json-ld-bracket
          'Rye',     | 'Rye',],                   | json-ld-bracket
          4.38},     | 4.38}},                    | json-ld-bracket
          'Rye',     | 'Rye'                      | json-ld-comma
          4.38},     | 4.38}                      | json-ld-comma
          'a','b'    | 'a' 'b'                    | json-ld-comma
          45.4392    | 45,4392                    | json-ld-value
          4.38       | 4,38                       | json-ld-value
          'Rye',     | 'Rye','x':,'y':undefined,  | json-ld-value
          'name':'Rye' | name:`Rye`               | json-ld-quote
          """)
  void aCertainRepairGivesWhatTheRightBlockGives(String right, String wrong, String code) {
    Pages.Read page = read(script(RIGHT.replace(right, wrong)).replace('`', '\''));

    assertThat(page.only()).isEqualTo(jsonLd(RIGHT));
    assertThat(page.codes()).contains(code).doesNotContain("json-ld-syntax");
  }

  @Test
  void aBraceTooManyInAGraphCostsNoMember() {
    Pages.Read page = read(script("{'@graph':[{'name':'A','geo':{}},'sku':'1'},{'name':'B'}}]}"));

    assertThat(page.adjuncts()).extracting(Adjunct::getTitle).containsExactly("A", "B");
    assertThat(said(page.adjuncts().get(0))).contains("sku 1");
  }

  @Test
  void aNumberThatMayBeThousandsOrACodeKeepsItsSpelling() {
    assertThat(said(jsonLd("{'price':1,299,'postalCode':01234}")))
        .containsExactly("postalCode 01234", "price 1,299");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'script:ld+json':%s}",
        "{'data':{'schema':[%s]}}",
        "{'@context':'https://schema.org','0':%s}",
        "{'type':'application/ld+json','json':%s}"
      })
  void aWrapperKeyIsLookedThrough(String wrapper) {
    String inner = RIGHT.replace("{'@type'", "{'@context':'https://schema.org','@type'");
    Pages.Read page = read(script(wrapper.formatted(inner)));

    assertThat(page.only()).isEqualTo(jsonLd(RIGHT));
    assertThat(page.codes()).containsExactly("json-ld-wrapper-key");
  }

  @Test
  void anEntityWithoutATypeIsNoWrapper() {
    assertThat(jsonLd("{'name':'Ovens','author':{'@type':'Person','name':'A'}}").getTitle())
        .isEqualTo("Ovens");
  }

  @Test
  void aBlockInAStringIsRead() {
    String block = quoted(RIGHT.replace('\'', '"'));
    String props = "{\"type\":\"application/ld+json\",\"children\":" + block + "}";
    String queued = "<script>(self.__next_s=self.__next_s||[]).push([0," + props + "])</script>";
    String streamed =
        "<script>self.__next_f.push([1," + quoted("5:[\"$\",null," + props + "]") + "])</script>";

    assertThat(read(queued).only()).isEqualTo(jsonLd(RIGHT));
    assertThat(read(streamed).only()).isEqualTo(jsonLd(RIGHT));
    assertThat(read(script(RIGHT) + queued + streamed).only()).isEqualTo(jsonLd(RIGHT));
    assertThat(read(script(block)).only()).isEqualTo(jsonLd(RIGHT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[%s,{'@type':'Store','name':'Oat','address':{'@type':'PostalAddress'},'tel",
        "{'@context':'https://schema.org','@graph':[%s,{'name':'Oat, 'url':'/'},{'name':'Z'}]}",
        "%s {'name':<?= $name ?>}",
        "%s Warning: undefined index"
      })
  void theEntitiesThatEndBeforeAnUncertainFaultAreKept(String block) {
    Pages.Read page = read(script(block.formatted(RIGHT)));

    assertThat(page.only()).isEqualTo(jsonLd(RIGHT));
    assertThat(page.codes()).containsExactly("json-ld-syntax");
  }

  @Test
  void aLostOpeningBraceMergesNoTwoEntities() {
    Pages.Read page = read(script("[" + RIGHT + ",'@type':'Person','telephone':'555-0101'}]"));

    assertThat(page.only()).isEqualTo(jsonLd(RIGHT));
    assertThat(page.codes()).containsExactly("json-ld-syntax");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
