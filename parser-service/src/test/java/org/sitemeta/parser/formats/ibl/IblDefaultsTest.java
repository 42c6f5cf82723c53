package org.sitemeta.parser.formats.ibl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.contacts;
import static org.sitemeta.parser.Said.objects;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Said.triples;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.ofKind;
import static org.sitemeta.parser.formats.ibl.Lists.channel;
import static org.sitemeta.parser.formats.ibl.Lists.item;
import static org.sitemeta.parser.formats.ibl.Lists.list;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;

class IblDefaultsTest {
  private static List<String> titles(ParseResult result) {
    assertThat(faults(result)).isEmpty();
    return result.adjuncts().stream()
        .filter(each -> each.getKind().equals("item"))
        .map(Adjunct::getTitle)
        .toList();
  }

  @Test
  void aPathAddressesEveryMatchAndOverridesNothing() {
    ParseResult result =
        list(
            "<defifno name='channel/item/title'><defsetval>D</defsetval></defifno>"
                + channel("<item id='1'/><item id='2'><title>Own</title></item>")
                + "<channel><title>E</title><item id='3'/></channel>");

    assertThat(titles(result)).containsExactly("D", "Own", "D");
  }

  @Test
  void aMissingSourceFallsThroughToTheNextRule() {
    String rules =
        """
        <defif name="item"><defifno name="title">
          <defgetval source="summary/node()"/><defgetval source="link[@rel='full']/@title"/>
          <defgetval source="../title"/><defsetval>never</defsetval>
        </defifno></defif>""";
    String items =
        "<item><summary>S</summary></item><item><link rel='full' href='/' title='L'/></item><item/>";

    assertThat(titles(list(channel(rules + items)))).containsExactly("S", "L", "C");
  }

  @Test
  void aChannelsDefaultOverridesTheFilesOnlyInThatChannel() {
    ParseResult result =
        list(
            "<defifno name='channel/item/title'><defsetval>File</defsetval></defifno>"
                + channel(
                    "<defifno name='item/title'><defsetval>Channel</defsetval></defifno><item id='1'/>")
                + "<channel><title>E</title><item id='2'/></channel>");

    assertThat(titles(result)).containsExactly("Channel", "File");
  }

  @Test
  void attributesAreSetOnlyWhereTheyAreMissingAndBeforeModesAndRulesApply() {
    String rules =
        """
        <defif name="channel/item/content"><defsetattr attr="type" value="text/html"/>
          <defsetattr attr="mode" value="escaped"/></defif>
        <defif name="channel/item/link"><defgetattr attr="rel" source="@missing"/>
          <defsetattr attr="rel" value="full"/><defgetattr attr="href" source="node()"/></defif>""";
    ParseResult result =
        list(
            rules
                + channel(
                    "<item><content>&lt;b>x&lt;/b></content><link>/1</link></item>"
                        + "<item><content type='text/plain'>&lt;b></content></item>"));

    assertThat(item(result).getSubject()).isEqualTo("http://news.test/1");
    assertThat(result.adjuncts())
        .extracting(Adjunct::getDescription)
        .containsExactly("x", "<b>", null);
  }

  @Test
  void aMadeElementHasTheAttributeOfItsPredicateAndSourcesCountFromItsParent() {
    String rules =
        """
        <defifno name="item/link[@rel='full']"><defgetattr attr="href" source="guid"/></defifno>
        <defifno name="item/date[@rel='modified']"><defgetval source="../date[@rel='modified']"/></defifno>
        <date rel="modified">2005-01-01</date>""";
    Adjunct item =
        item(
            list(
                channel(
                    rules + "<item><guid>/g</guid><date rel='created'>2004-01-01</date></item>")));

    assertThat(item.getSubject()).isEqualTo("http://news.test/g");
    assertThat(item.getPublishedAt()).isEqualTo("2004-01-01T00:00:00Z");
    assertThat(item.getUpdatedAt()).isEqualTo("2005-01-01T00:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<defsetattr attr='id' value='ann'/>",
        "<defifno name='rolespec'><defsetval>Ann</defsetval></defifno>",
        "<defsetval><rolespec>Ann</rolespec></defsetval>",
        "<defgetval source='../../role/node()'/>"
      })
  void aDefaultAuthorCanBeReferredToBuiltWrittenOrCopied(String rule) {
    ParseResult result =
        list(
            "<role id='ann'><rolespec>Ann</rolespec></role><defifno name=\"channel/item/role[@rel='author']\">"
                + rule
                + "</defifno>"
                + channel(
                    "<item/><item><title>Own</title><role><rolespec>Bo</rolespec></role></item>"));

    assertThat(contacts(item(result))).containsExactly("author:Ann");
    assertThat(contacts(titled(result, "Own"))).containsExactly("author:Bo");
  }

  @Test
  void nestedTestsMustAllHoldAndNothingIsMadeUnderAMissingParent() {
    String rules =
        """
        <defifno name="item/summary"><defifno name="../title"><defsetval>D</defsetval></defifno></defifno>
        <defifno name="item/media/width"><defsetval>1</defsetval></defifno>""";
    ParseResult result = list(channel(rules + "<item id='1'/><item><summary>S</summary></item>"));

    assertThat(titles(result)).containsExactly("D", null);
    assertThat(triples(item(result))).hasSize(2);
  }

  @Test
  void aCopiedValueKeepsItsTypeAndMode() {
    String rule = "<defifno name='item/title'><defgetval source='content/node()'/></defifno>";
    String item = "<item><content type='text/html' mode='base64'>PGI+YTwvYj4=</content></item>";

    assertThat(titles(list(channel(rule + item)))).containsExactly("a");
  }

  @Test
  void aTestCanNameAnAttributeALanguageOrAnotherVocabulary() {
    String rules =
        """
        <defifno name="item/@xml:lang"><defsetval>de</defsetval></defifno>
        <defifno name="item/x:mood" xmlns:x="urn:x:"><defsetval>calm</defsetval></defifno>
        <defifno name="item/title"><defgetval source="y:mood" xmlns:y="urn:x:"/></defifno>""";
    Adjunct item = item(list(channel(rules + "<item/>")));

    assertThat(item.getTitle() + '@' + item.getLanguage()).isEqualTo("calm@de");
    assertThat(objects(item, "urn:x:mood")).containsExactly("calm");
  }

  @Test
  void aChannelCanTakeADefaultFromItsItems() {
    String rule = "<defifno name='channel/title'><defgetval source='item/title'/></defifno>";
    ParseResult result =
        list(rule + "<channel><item id='1'/><item><title>T</title></item></channel>");

    assertThat(ofKind(result, "channel").getTitle()).isEqualTo("T");
  }

  @Test
  void defaultsReachEveryItemOfAFileOfManyBatches() {
    String items =
        IntStream.range(0, 30_000)
            .mapToObj(i -> "<item id='" + i + "'><summary>s</summary></item>")
            .collect(Collectors.joining());
    ParseResult result =
        list(
            "<defifno name='channel/item/title'><defgetval source='../title'/></defifno>"
                + channel(items)
                + "<channel><title>E</title>"
                + items
                + "</channel>");

    assertThat(
            titles(result).stream()
                .collect(Collectors.groupingBy(title -> title, Collectors.counting())))
        .containsEntry("C", 30_000L)
        .containsEntry("E", 30_000L);
    assertThat(result.adjuncts().stream().map(Adjunct::getParentId).distinct()).hasSize(3);
  }

  @Test
  void defaultsThatDoubleTheItemEndInANamedOutcome() {
    String rules =
        IntStream.range(0, 60)
            .mapToObj(i -> "<defifno name='item/x" + i + "'><defgetval source='node()'/></defifno>")
            .collect(Collectors.joining());

    assertThat(list(channel(rules + "<item><a>1</a></item>")).reason())
        .isEqualTo("ibl-defaults-limit");
  }

  @Test
  void defaultsThatVisitEveryItemForEveryItemEndInANamedOutcome() {
    String rules =
        "<defif name='item'>" + "<defif name='../item'>".repeat(30) + "</defif>".repeat(31);

    assertThat(list(channel(rules + "<item/>".repeat(50))).reason())
        .isEqualTo("ibl-defaults-limit");
  }

  @Test
  void aLargeDefaultForManyItemsEndsInANamedOutcome() {
    String rule =
        "<defifno name='item/content'><defsetval>" + "x".repeat(500_000) + "</defsetval></defifno>";

    assertThat(list(channel(rule + "<item/>".repeat(1000))).reason())
        .isEqualTo("ibl-defaults-limit");
  }
}
