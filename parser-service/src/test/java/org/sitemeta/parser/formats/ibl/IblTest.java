package org.sitemeta.parser.formats.ibl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.contacts;
import static org.sitemeta.parser.Said.leads;
import static org.sitemeta.parser.Said.links;
import static org.sitemeta.parser.Said.objects;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Said.triples;
import static org.sitemeta.parser.Samples.facets;
import static org.sitemeta.parser.Samples.file;
import static org.sitemeta.parser.Samples.ofKind;
import static org.sitemeta.parser.formats.ibl.Lists.channel;
import static org.sitemeta.parser.formats.ibl.Lists.item;
import static org.sitemeta.parser.formats.ibl.Lists.list;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.testing.Outside;

class IblTest {
  private static String id(String channel, String item) {
    return ofKind(list("<channel " + channel + "<item " + item + "</item></channel>"), "item")
        .getAdjunctId();
  }

  private static List<String> spans(RefreshHint hint) {
    return hint.getClosed().stream().map(span -> span.getFrom() + "-" + span.getUntil()).toList();
  }

  @Test
  void aChannelAndItsItemAreMappedInFull() {
    ParseResult result =
        list(
            """
            <generator>ed</generator>
            <channel xml:lang="en"><title>News</title><tagline>Daily</tagline>
              <link rel="home" href="/"/><rating>all ages</rating><date rel="created">86400</date>
              <textinput name="q" href="/find"><label>Find</label><submit label="Go"/></textinput>
              <item id="1" xml:lang="fr"><title>Un</title><summary>Bref</summary><content>Long</content>
                <category domain="d">Thé</category><link rel="self" href="1.xml"/><link rel="full" href="1">Lire</link>
                <date rel="created">2004-02-12</date><date rel="modified">1076630400</date>
                <media href="1.jpg"><width>8</width><link rel="alternate" href="1.png" type="image/png"/></media>
                <x:mood xmlns:x="urn:x:">calme</x:mood></item>
            </channel>""");

    Adjunct item = item(result);
    Adjunct channel = titled(result, "News");
    assertThat(channel.getSubject()).isEqualTo("http://news.test/");
    assertThat(channel.getDescription()).isEqualTo("Daily");
    assertThat(channel.getUpdatedAt()).isEqualTo("1970-01-02T00:00:00Z");
    assertThat(links(channel)).contains("textinput http://news.test/find");
    assertThat(objects(channel, "/generator")).containsExactly("ed");
    assertThat(objects(channel, "/rating")).containsExactly("all ages");
    assertThat(item.getParentId()).isEqualTo(channel.getAdjunctId());
    assertThat(item.getSubject()).isEqualTo("http://news.test/lists/1");
    assertThat(item.getDescription() + '@' + item.getLanguage()).isEqualTo("Bref@fr");
    assertThat(item.getPublishedAt()).isEqualTo("2004-02-12T00:00:00Z");
    assertThat(item.getUpdatedAt()).isEqualTo("2004-02-13T00:00:00Z");
    assertThat(facets(item)).containsExactly("category:Thé");
    assertThat(links(item)).contains("media http://news.test/lists/1.jpg");
    assertThat(objects(item, "/width")).containsExactly("8");
    assertThat(triples(item)).contains("http://news.test/lists/1 urn:x:mood \"calme\"@fr");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1.0|<content>a &lt;b></content>|a <b>
          1.0|<content type='text/html'>a &lt;b></content>|a <b>
          1.1|<content type='text/html'>a &lt;b>c&lt;/b></content>|a c
          1.1|<content>a &lt;b></content>|a <b>
          1.0|<content type='text/html' mode='escaped'>&lt;p>a&lt;/p>&lt;p>&amp;amp;&lt;/p></content>|a &
          1.0|<content type='application/xhtml+xml'><p>a</p><p>&lt;b></p></content>|a <b>
          1.0|<content mode='base64'>VGjD qQ==</content>|Thé
          1.0|<content mode='base64' type='text/html'>PGI+YTwvYj4=</content>|a
          1.0|<content mode='base64' type='image/png'>AAEC</content>|
          1.0|<content type='multipart/alternative' mode='base64'><content type='text/html' mode='escaped'>h</content><content>cA==</content></content>|p
          1.0|<content type='multipart/alternative'><content xml:lang='de'>d</content><content type='text/html'>e</content></content>|e
          """)
  void aValueIsReadByItsTypeItsModeAndTheVersion(String version, String content, String text) {
    assertThat(
            item(list(version, channel("<item xml:lang='en'>" + content + "</item>")))
                .getDescription())
        .isEqualTo(text);
  }

  @Test
  void alternativesInheritAttributesAndAreAllKept() {
    Adjunct item =
        item(
            list(
                channel(
                    "<item><link type='multipart/alternative' rel='alternative' href='/a'>"
                        + "<link type='text/html'/><link type='application/pdf' href='/a.pdf'/></link></item>")));

    assertThat(links(item))
        .containsExactly("alternative http://news.test/a", "alternative http://news.test/a.pdf");
    assertThat(objects(item, "/type")).containsExactly("text/html", "application/pdf");
  }

  @Test
  void versionOnePointOneResolvesAgainstXmlBase() {
    String item = "<item xml:base='/2004/'><guid isPermaLink='true'>feb</guid></item>";

    assertThat(item(list("1.1", channel(item))).getSubject())
        .isEqualTo("http://news.test/2004/feb");
  }

  @Test
  void aRoleReferenceTakesTheClosestDefinitionAndItsOwnRel() {
    ParseResult result =
        list(
            """
            <role id="a"><rolespec>File A</rolespec></role>
            <role id="b" rel="editor"><rolespec>File B</rolespec><rolespec rel="email">b@news.test</rolespec></role>
            <role rel="webmaster"><rolespec rel="nick">W</rolespec></role>"""
                + channel(
                    """
                    <role id="a"><rolespec>Channel A</rolespec></role>
                    <role rel="webmaster"><rolespec>V</rolespec></role>
                    <item><role id="a"/><role id="b"/><role id="b" rel="contributor"/></item>"""));

    assertThat(contacts(item(result)))
        .containsExactly("author:Channel A", "editor:File B", "contributor:File B");
    assertThat(item(result).getContacts().get(1).getEmail()).isEqualTo("b@news.test");
    assertThat(objects(item(result), "/rolespec")).contains("Channel A");
    assertThat(contacts(titled(result, "C"))).containsExactly("webmaster:V", "editor:File B");
  }

  @Test
  void identityFollowsGuidThenIdWithinTheChannelThenLinkThenContent() {
    String a = "id='a'><title>A</title>";
    String b = "id='b'><title>A</title>";
    String link = "><link rel='full' href='/1'/>";

    assertThat(id(a, "id='1'><guid>g</guid>")).isEqualTo(id(b, "id='2'><guid>g</guid>"));
    assertThat(id(a, "id='1'>"))
        .isEqualTo(id("id='a'><title>B</title>", "id='1'" + link))
        .isNotEqualTo(id(b, "id='1'>"));
    assertThat(id(a, link)).isEqualTo(id(a, link + "<title>T</title>"));
    assertThat(id(a, "><title>T</title>")).isNotEqualTo(id(a, "><title>U</title>"));
  }

  @Test
  void aChannelOverridesTheFilesIntervalsAndTheLongestMinimumWins() {
    RefreshHint hint =
        list("""
            <interval>600</interval><interval rel="ttl">90</interval>
            <channel><title>A</title><interval rel="minrefresh">30</interval></channel>
            <channel><title>B</title><interval>45</interval><interval rel="ttl">120</interval></channel>""")
            .hint();

    assertThat(hint.getMinimumSeconds()).isEqualTo(45 * 60);
    assertThat(hint.getIntervalSeconds()).isEqualTo(90 * 60);
  }

  @Test
  void skipdaysCountInTheirTimezoneAndSkiptimesCrossMidnight() {
    String days =
        "<skipday day='Mon' timezone='2'/><skipday day='Wed' timezone='-5.5'><skiptime start='1410'/></skipday>";

    assertThat(spans(list(days + channel("")).hint()))
        .containsExactly("0-1320", "4620-4680", "9960-10080");
    assertThat(spans(list(channel("<skiptime start='1430' duration='20'/>")).hint()))
        .hasSize(8)
        .startsWith("0-10", "1430-1450");
  }

  @Test
  void onlyLinksToTheSitesOwnListsAndFeedsAreFollowed() {
    ParseResult result =
        list(
            channel(
                """
                <link rel="alternative" type="application/rss+xml" href="/rss"/><link rel="home" href="/"/>
                <link rel="refersto" href="http://other.test/x.ibl"/><link rel="referredfrom" href="/y.ibl"/>
                <role rel="author"><rolespec rel="ibl">http://other.test/me.ibl</rolespec></role>
                <item><link rel="full" href="old.ibl"/></item>"""));

    assertThat(leads(result))
        .containsExactlyInAnyOrder("http://news.test/rss", "http://news.test/lists/old.ibl");
  }

  @Test
  void theOpeningTagAndThePathOfTheSpecificationAreUnderstood() throws IOException {
    List<String> spec = Files.readAllLines(Outside.shared("specs/info-bite-list-1.0.txt"));
    String tag = spec.stream().filter(line -> line.startsWith("<ibl ")).findFirst().orElseThrow();
    String path = spec.stream().filter(line -> line.startsWith("role[")).findFirst().orElseThrow();
    String rule = "<defifno name='item/title'><defgetval source=\"" + path + "\"/></defifno>";
    String item =
        "<item><role rel='editor'><rolespec>Ed</rolespec></role>"
            + "<role><rolespec rel='nick'>A</rolespec><rolespec>Ann</rolespec></role></item>";

    assertThat(item(file(tag + channel(rule + item) + "</ibl>")).getTitle()).isEqualTo("Ann");
  }
}
