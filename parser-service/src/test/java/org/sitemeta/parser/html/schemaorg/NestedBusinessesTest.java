package org.sitemeta.parser.html.schemaorg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;
import static org.sitemeta.parser.html.Pages.script;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Adjunct;

class NestedBusinessesTest {
  private static final String BRANCH =
      "{'@type':'Bakery','name':'Crumb Leith','telephone':'555-0101','address':'3 Quay Lane'}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'@type':'Organization','subOrganization':%s}                    | subOrganization
          {'@type':'Store','department':[%s]}                              | department
          {'@type':'WebPage','mainEntity':%s}                              | mainEntity
          {'@type':'Event','location':%s}                                  | location
          {'@type':'ItemList','itemListElement':{'position':1,'item':%s}}  | itemListElement/item
          {'@type':'Article','author':{'@type':'Person','worksFor':%s}}    | author/worksFor
          {'@type':'NGO','member':{'@type':'OrganizationRole','member':%s}} | member
          {'@type':'Service','provider':%1$s,'about':%1$s}                 | about, provider
          """)
  void aBusinessAtAnyDepthIsAnAdjunctThatSaysHowItIsHeld(String holder, String relations) {
    List<Adjunct> adjuncts = read(script(holder.formatted(BRANCH))).adjuncts();

    assertThat(adjuncts).hasSize(2);
    Adjunct branch = adjuncts.get(1);
    assertThat(branch.getKind()).isEqualTo("business");
    assertThat(branch.getParentId()).isEqualTo(adjuncts.get(0).getAdjunctId());
    assertThat(branch.getTitle()).isEqualTo("Crumb Leith");
    assertThat(branch.getContacts().get(0).getPhone()).isEqualTo("555-0101");
    assertThat(branch.getPlaces().get(0).getAddress()).isEqualTo("3 Quay Lane");
    assertThat(relations(branch)).isEqualTo(relations);
    assertThat(said(adjuncts.get(0))).contains("name Crumb Leith");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<body itemscope itemtype=https://schema.org/WebPage>"
            + "<div itemprop=about itemscope itemtype=https://schema.org/Bakery>"
            + "<b itemprop=name>Crumb</b><i itemprop=telephone>555-0101</i></div>",
        "<div vocab=https://schema.org/ typeof=WebPage><div property=about typeof=Bakery>"
            + "<b property=name>Crumb</b><i property=telephone>555-0101</i></div></div>",
        "<div class=h-card><b class=p-name>The baker</b><div class='p-org h-card'>"
            + "<b class=p-name>Crumb</b><i class=p-tel>555-0101</i></div></div>"
      })
  void everySyntaxHasThem(String markup) {
    List<Adjunct> adjuncts = read(markup).adjuncts();

    assertThat(adjuncts).hasSize(2);
    assertThat(adjuncts.get(1).getKind()).isEqualTo("business");
    assertThat(adjuncts.get(1).getTitle()).isEqualTo("Crumb");
    assertThat(adjuncts.get(1).getParentId()).isEqualTo(adjuncts.get(0).getAdjunctId());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'@type':'Organization','name':'Crumb','logo':'/logo.png','email':'hi@shop.test'}",
        "{'@type':'Organization','telephone':'undefined','address':{'streetAddress':''}}",
        "{'@type':'Person','telephone':'555-0101'}"
      })
  void withoutAnAddressPositionPhoneOrHoursOrAsAPersonItStaysInItsHolder(String publisher) {
    assertThat(read(script("{'@type':'Article','publisher':" + publisher + "}")).adjuncts())
        .hasSize(1);
  }

  @Test
  void aBusinessThatManyEntitiesRepeatIsOneAdjunctUnderTheOrganisation() {
    List<Adjunct> adjuncts =
        read(script(
                ("[{'@type':'Event','name':'A','location':%1$s},"
                        + "{'@type':'Event','name':'B','location':%1$s},"
                        + "{'@type':'Organization','subOrganization':%1$s}]")
                    .formatted(BRANCH)))
            .adjuncts();

    assertThat(adjuncts).hasSize(4);
    assertThat(adjuncts.get(3).getParentId()).isEqualTo(adjuncts.get(2).getAdjunctId());
    assertThat(relations(adjuncts.get(3))).isEqualTo("subOrganization");
  }

  @Test
  void aNestedBusinessChangesNoOtherIdAndKeepsItsOwnThroughAnEdit() {
    String alone = read(script("{'@type':'Bakery','name':'Crumb'}")).only().getAdjunctId();
    List<String> before = ids(chain(3, "Mo 9-17"));

    assertThat(before).hasSize(4).startsWith(alone);
    assertThat(ids(chain(3, "Tu 9-12"))).isEqualTo(before);
    assertThat(ids(chain(4, "Mo 9-17"))).containsAll(before);
  }

  @Test
  void aBranchThatRefersBackToItsHolderDoesNotRepeatItsSiblings() {
    String page = "{'@type':'WebPage','mainEntity':" + chain(1_000, "Mo 9-17") + "}";
    List<Adjunct> adjuncts =
        read(script(
                page.replace("'name':'Crumb','sub", "'@id':'#firm','sub")
                    .replace("'openingHours'", "'branchOf':{'@id':'#firm'},'openingHours'")))
            .adjuncts();

    assertThat(adjuncts).hasSize(1_001);
    assertThat(adjuncts.get(1).getStatements()).hasSizeLessThan(10);
  }

  private static String chain(int branches, String hours) {
    return IntStream.range(0, branches)
        .mapToObj(
            number ->
                "{'@type':'Bakery','name':'Crumb','address':'%d Quay Lane','openingHours':'%s'}"
                    .formatted(number, hours))
        .collect(
            Collectors.joining(",", "{'@type':'Bakery','name':'Crumb','subOrganization':[", "]}"));
  }

  private static List<String> ids(String json) {
    return read(script(json)).adjuncts().stream().map(Adjunct::getAdjunctId).toList();
  }

  private static String relations(Adjunct adjunct) {
    return adjunct.getFacets().stream()
        .filter(facet -> facet.getName().equals("relation"))
        .map(facet -> String.join("/", facet.getPath()))
        .collect(Collectors.joining(", "));
  }
}
