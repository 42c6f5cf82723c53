package org.sitemeta.parser.formats.xfml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.leads;
import static org.sitemeta.parser.Said.objects;
import static org.sitemeta.parser.Said.reports;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Said.triples;
import static org.sitemeta.parser.Samples.facets;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.fetched;
import static org.sitemeta.parser.Samples.file;
import static org.sitemeta.parser.Samples.ofKind;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.testing.Outside;

class XfmlTest {
  private static final String URL = "http://maps.test/map.xml";
  private static final String FACET = "<facet><name>f</name></facet>";

  private static ParseResult map(String content) {
    return fetched(URL, "<xfml version='1.0' url='" + URL + "'>\n" + content + "</xfml>");
  }

  private static String topic(String name, String parent) {
    return "<topic><facet>f</facet><name>%s</name>%s</topic>"
        .formatted(name, parent.isEmpty() ? "" : "<parent>" + parent + "</parent>");
  }

  private static String page(String topic) {
    return "<page><url>/p</url><name>P</name><occurrence><topic>%s</topic><occurrencetype>Blog</occurrencetype></occurrence></page>"
        .formatted(topic);
  }

  @Test
  void theExampleOfTheSpecificationGivesItsTopicsAndItsPage() throws IOException {
    String spec = Files.readString(Outside.shared("specs/xfml-0.1.txt"));
    ParseResult result = file(spec.substring(spec.indexOf("<xmfl")));

    assertThat(result.adjuncts())
        .extracting(each -> each.getDomain() + ' ' + each.getKind() + ' ' + each.getTitle())
        .containsExactly(
            "xfml.net topic Colombia",
            "xfml.net topic Bogota",
            "xfml.net topic Diving",
            "xfml.net page Guide to Colombia");
    Adjunct page = ofKind(result, "page");
    assertThat(page.getSubject()).isEqualTo("http://poorbuthappy.com/colombia");
    assertThat(facets(page)).containsExactly("places to go:Colombia/Bogota", "things to do:Diving");
    assertThat(page.getPublishedAt()).isEqualTo("2002-02-21T00:00:00Z");
    assertThat(page.getContacts())
        .containsExactly(
            new Contact("publisher", "poorbuthappy", null, null, "http://poorbuthappy.com"));
    assertThat(objects(page, "#occurrencetype")).containsExactly("Picture", "Discussion");
    assertThat(triples(page)).noneMatch(each -> each.contains("Optional"));
    Adjunct bogota = titled(result, "Bogota");
    assertThat(bogota.getParentId()).isEqualTo(titled(result, "Colombia").getAdjunctId());
    assertThat(objects(bogota, "#ordername")).containsExactly("bogota");
    assertThat(objects(bogota, ":mergeKey"))
        .containsExactly("xfml.net/spec/example_merge.xfml#capital of colombia");
    assertThat(reports(result))
        .allMatch(each -> each.matches("warning (xfml-root|mismatched-root|xfml-stray-text)@\\d+"))
        .contains("warning xfml-root@1");
  }

  @Test
  void coreMapsAreReadByTheirStructureWhateverTheirVersion() {
    ParseResult result =
        fetched(
            URL,
            """
            <xfml version="0.1" url="http://maps.test/map.xml" language="en">
              <mapInfo><license><name>CC0</name></license></mapInfo>
              <page url="/oolong"><title>Oolong</title><description>Half  oxidized</description>
                <occurrence topicid="t2" strength="1"/><occurrence topicid="t2"/></page>
              <topic id="t2" facet_id="f1" parentTopicid="t1"><name>Fujian</name>
                <connect>https://www.other.test/m.xml#FJ</connect><psi>http://psi.test/fj</psi></topic>
              <topic id="t1" facetid="f1" parentTopicid="f1"><name>China</name></topic>
              <facet id="f1">Origin</facet>
            </xfml>""");

    assertThat(faults(result)).isEmpty();
    Adjunct page = titled(result, "Oolong");
    assertThat(facets(page)).containsExactly("Origin:China/Fujian");
    assertThat(page.getSubject()).isEqualTo("http://maps.test/oolong");
    assertThat(page.getDescription()).isEqualTo("Half oxidized");
    assertThat(page.getLanguage()).isEqualTo("en");
    assertThat(objects(page, "#strength")).containsExactly("1");
    assertThat(objects(page, "#occurrencetype")).containsOnly("webpage");
    Adjunct fujian = titled(result, "Fujian");
    assertThat(objects(fujian, "xfml:facet")).containsExactly("Origin");
    assertThat(objects(fujian, "xfml:path")).containsExactly("China\tFujian");
    assertThat(objects(fujian, "xfml:key"))
        .containsExactlyInAnyOrder(
            "maps.test/map.xml#fujian", "maps.test/map.xml#t2", "psi:http://psi.test/fj");
    assertThat(objects(fujian, "xfml:mergeKey"))
        .containsExactly("other.test/m.xml#fj", "psi:http://psi.test/fj");
    assertThat(titled(result, "China").getParentId()).isNull();
    assertThat(objects(titled(result, "China"), "#name")).contains("CC0");
  }

  @Test
  void aMergeRuleRefersToAnotherDomainsMapAndDiscoversOneOfItsOwn() {
    ParseResult result =
        map(
            FACET
                + "<topic><facet>f</facet><name>C++</name><merge>http://other.test/m.xml#C++%20code</merge>"
                + "<merge>second.xml#100% wool</merge><merge>#x</merge></topic>");

    assertThat(leads(result))
        .containsExactly("refer http://other.test/m.xml", "http://maps.test/second.xml");
    assertThat(objects(titled(result, "C++"), ":mergeKey"))
        .containsExactly(
            "other.test/m.xml#c++ code", "maps.test/second.xml#100% wool", "maps.test/map.xml#x");
  }

  @Test
  void aMapCannotClaimTheAddressOfAnotherDomainsMap() {
    ParseResult result =
        fetched(
            URL,
            "<xfml version='1.0' url='http://other.test/m.xml'>"
                + FACET
                + topic("A", "")
                + "</xfml>");

    assertThat(objects(titled(result, "A"), "xfml:key")).containsExactly("maps.test/map.xml#a");
  }

  @Test
  void orderNamesOfFacetsPublishersAndTypesAreKept() {
    ParseResult result =
        map(
            """
            <facet><name>f</name><ordername>1</ordername></facet>
            <publisher><name>Ann</name><ordername>2</ordername></publisher>
            <occurrencetype><name>Blog</name><ordername>3</ordername></occurrencetype>"""
                + topic("A", "")
                + page("A")
                    .replace(
                        "</page>", "<publisher>Ann</publisher><ordername>4</ordername></page>"));

    assertThat(objects(titled(result, "A"), "#ordername")).containsExactly("1");
    assertThat(objects(titled(result, "P"), "#ordername")).containsExactlyInAnyOrder("2", "3", "4");
  }

  @Test
  void aParentCycleIsCutAtTheSameTopicInAnyOrderAndKeepsItsPages() {
    ParseResult one =
        map(
            FACET
                + topic("A", "C")
                + topic("B", "A")
                + topic("C", "B")
                + topic("D", "C")
                + page("D"));
    ParseResult other =
        map(
            page("D")
                + topic("D", "C")
                + topic("C", "B")
                + topic("B", "A")
                + topic("A", "C")
                + FACET);

    assertThat(faults(one)).containsExactly("xfml-parent-cycle@2");
    assertThat(facets(titled(one, "P"))).containsExactly("f:A/B/C/D");
    assertThat(other.adjuncts()).containsExactlyInAnyOrderElementsOf(one.adjuncts());
  }

  @ParameterizedTest
  @CsvSource({"200,", "201,too-deep", "50000,too-deep"})
  void aChainOfAncestorsEndsAtTheNestingLimit(int length, String reason) {
    String topics =
        IntStream.range(0, length)
            .mapToObj(i -> topic("t" + i, i == length - 1 ? "" : "t" + (i + 1)))
            .collect(Collectors.joining());

    assertThat(map(FACET + topics).reason()).isEqualTo(reason);
  }

  @Test
  void aLargePublisherThatManyPagesNameEndsInANamedOutcome() {
    String publisher =
        "<publisher><name>n</name><note>" + " ".repeat(500_000) + "</note></publisher>";

    assertThat(
            map(publisher + "<page url='/p'><publisher>n</publisher></page>".repeat(1000)).reason())
        .isEqualTo("too-large");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          warning xfml-required|<topic><name>B</name></topic>
          error xfml-required|<topic><facet>f</facet></topic>
          warning xfml-required|<topic id='b' facetid='f'/>
          warning xfml-required|<topic facetid='f'><name>B</name></topic>
          error xfml-required|<facet/>
          warning xfml-required|<facet id='g'/>
          error xfml-required|<publisher><url>http://p.test/</url></publisher>
          error xfml-required|<occurrencetype/>
          error xfml-required|<page><name>P</name></page>
          warning xfml-required|<page><url>/q</url></page>
          error xfml-required|<page url='/q'><occurrence/></page>
          warning xfml-required|<page url='/q'><occurrence><topic>A</topic></occurrence></page>
          warning xfml-one-only|<topic><facet>f</facet><name>B</name><name>C</name></topic>
          warning xfml-one-only|<topic><facet>f</facet><facet>f</facet><name>B</name></topic>
          warning xfml-one-only|<topic><facet>f</facet><name>B</name><parent>A</parent><parent>A</parent></topic>
          warning xfml-one-only|<facet><name>g</name><ordername/><ordername/></facet>
          warning xfml-one-only|<publisher><name>n</name><url>/a</url><url>/b</url></publisher>
          warning xfml-one-only|<page><url>/q</url><url>/r</url><name>Q</name></page>
          warning xfml-one-only|<page url='/q'><publishdate>2002-01-01</publishdate><publishdate/></page>
          warning xfml-duplicate|<facet><name>f</name></facet>
          warning xfml-duplicate|<topic><facet>f</facet><name>A</name></topic>
          warning xfml-duplicate|<topic id='1' facetid='f'><name>B</name></topic><topic id='2' facetid='f'><name>B</name></topic>
          warning xfml-duplicate|<publisher><name>n</name></publisher><publisher><name>n</name></publisher>
          warning xfml-duplicate|<page url='/q'/><page url='http://maps.test/q'/>
          warning xfml-dangling-reference|<topic><facet>g</facet><name>B</name></topic>
          warning xfml-dangling-reference|<topic><facet>f</facet><name>B</name><parent>Z</parent></topic>
          warning xfml-dangling-reference|<page url='/q'><occurrence topicid='Z'/></page>
          warning xfml-dangling-reference|<page url='/q'><publisher>Z</publisher></page>
          warning xfml-dangling-reference|<page url='/q'><occurrence topicid='A'><occurrencetype>Z</occurrencetype></occurrence></page>
          warning xfml-reference-case|<page url='/q'><occurrence topicid='a'/></page>
          warning xfml-parent-cycle|<topic><facet>f</facet><name>B</name><parent>B</parent></topic>
          warning xfml-parent-facet|<facet id='g'>G</facet><topic id='b' facetid='g' parentTopicid='A'><name>B</name></topic>
          warning xfml-bad-merge|<topic><facet>f</facet><name>B</name><merge>http://other.test/m.xml</merge></topic>
          warning xfml-bad-merge|<topic><facet>f</facet><name>B</name><merge>file:///m.xml#B</merge></topic>
          warning xfml-bad-value|<page url='/q'><publishdate>22 May 2002</publishdate></page>
          warning xfml-bad-value|<page url='/q'><occurrence topicid='A' strength='high'/></page>
          warning bad-date|<page url='/q'><publishdate>soon</publishdate></page>
          warning xfml-stray-text|<page url='/q'># remark</page>
          """)
  void aBrokenRuleIsReportedAtItsLineAndCostsNoOtherItem(String expected, String fault) {
    ParseResult result = map(FACET + topic("A", "") + page("A") + "\n" + fault);

    assertThat(reports(result)).containsExactly(expected + "@3");
    assertThat(facets(titled(result, "P"))).containsExactly("f:A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          xfml-required|url='http://maps.test/m'
          xfml-required|version='1.0'
          xfml-bad-value|version='one' url='http://maps.test/m'
          xfml-bad-value|version='1.0' url='m.xml'
          xfml-bad-value|version='1.0' url='http://maps.test/m' language='en_US'
          """)
  void theRootsAttributesAreChecked(String code, String attributes) {
    assertThat(faults(fetched(URL, "<xfml " + attributes + "/>"))).containsExactly(code + "@1");
  }
}
