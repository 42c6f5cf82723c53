package org.sitemeta.parser.formats.ibl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.reports;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.file;
import static org.sitemeta.parser.formats.ibl.Lists.channel;
import static org.sitemeta.parser.formats.ibl.Lists.list;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.record.ParseResult;

class IblRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          warning ibl-required|<link href='/'/>
          warning ibl-required|<link rel='home'/>
          warning ibl-required|<date>2004</date>
          warning ibl-required|<media/>
          warning ibl-required|<skipday/>
          warning ibl-required|<skiptime/>
          warning ibl-required|<role rel='author'/>
          warning ibl-required|<textinput name='q'/>
          warning ibl-required|<textinput href='/'/>
          warning ibl-required|<textinput name='q' href='/'><submit name='a' label='A'/><submit name='b'/></textinput>
          warning ibl-required|<textinput name='q' href='/'><submit label='A'/><submit label='B'/></textinput>
          warning ibl-required|</channel><channel>
          error ibl-required|<defif/>
          error ibl-required|<defifno name='a'><defgetval/></defifno>
          error ibl-required|<defif name='a'><defsetattr attr='b'/></defif>
          error ibl-required|<defif name='a'><defgetattr source='b'/></defif>
          warning ibl-one-only|<title>Again</title>
          warning ibl-one-only|<interval>1</interval><interval rel='minrefresh'>2</interval>
          warning ibl-one-only|<date rel='created'>2004</date><date rel='created'>2005</date>
          warning ibl-one-only|<link rel='home' href='/a'/><link rel='home' href='/b'/>
          warning ibl-one-only|<item><guid>a</guid><guid>b</guid></item>
          warning ibl-duplicate|<item id='1'/><item id='1'/>
          warning ibl-duplicate|<item><guid>a</guid></item><item><guid>a</guid></item>
          warning ibl-duplicate|</channel><channel id='c'><title>D</title>
          warning ibl-duplicate|<role id='a'><rolespec>A</rolespec></role><role id='a'><rolespec>B</rolespec></role>
          warning ibl-duplicate|<link rel='alternative' href='/a'/><link rel='alternate' href='/b' type='text/html'/>
          warning ibl-duplicate|<tagline type='multipart/alternative'><tagline/><tagline type='text/plain'/></tagline>
          warning ibl-duplicate|<textinput name='q' href='/'><submit name='a' label='A'/><submit label='A'/></textinput>
          warning ibl-range|<interval>soon</interval>
          warning ibl-range|<interval/>
          warning ibl-range|<skiptime start='1440'/>
          warning ibl-range|<skiptime start='0' duration='-1'/>
          warning ibl-range|<media href='/'><width>wide</width></media>
          warning ibl-range|<textinput name='q' href='/' maxlength='x'/>
          warning ibl-bad-value|<interval rel='often'>1</interval>
          warning ibl-bad-value|<role rel='boss'><rolespec>A</rolespec></role>
          warning ibl-bad-value|<role><rolespec rel='age'>1</rolespec></role>
          warning ibl-bad-value|<role><rolespec rel='website'>www.news.test</rolespec></role>
          warning ibl-bad-value|<skipday day='Monday'/>
          warning ibl-bad-value|<skipday day='Mon' timezone='25'/>
          warning ibl-bad-value|<date rel='born'>2004</date>
          warning ibl-bad-value|<date rel='created'>12 Feb 2004</date>
          warning ibl-bad-value|<item><link rel='home' href='/'/></item>
          warning ibl-bad-value|<media href='/'><link rel='self' href='/'/></media>
          warning ibl-bad-value|<textinput name='q' href='/' multiline='yes'/>
          warning ibl-bad-value|<item><guid isPermaLink='1'>a</guid></item>
          warning ibl-bad-value|<tagline mode='rot13'>a</tagline>
          warning ibl-bad-value|<tagline type='html'>a</tagline>
          warning ibl-bad-value|<tagline mode='escaped'><b>a</b></tagline>
          warning ibl-bad-value|<item xml:lang='en_US'/>
          warning bad-date|<date rel='created'>soon</date>
          error ibl-bad-base64|<tagline mode='base64'>*</tagline>
          warning ibl-bad-alternative|<tagline type='multipart/alternative'>a</tagline>
          warning ibl-bad-alternative|<tagline type='multipart/alternative'><title>a</title></tagline>
          warning ibl-bad-alternative|<tagline type='multipart/alternative'><tagline type='multipart/alternative'><tagline/></tagline></tagline>
          warning ibl-dangling-role|<item><role id='nobody'/></item>
          warning ibl-order|<item/><tagline>a</tagline>
          warning ibl-order|</channel><generator>a</generator><channel><title>D</title>
          warning ibl-misplaced|<rolespec>A</rolespec>
          warning ibl-misplaced|<item><interval>1</interval></item>
          warning ibl-misplaced|<defifno name='a'><defif name='b'/></defifno>
          error ibl-misplaced|<defif name='title'><defsetval>a</defsetval></defif>
          error ibl-misplaced|<defsetattr attr='a' value='b'/>
          error ibl-bad-path|<defif name='/ibl/channel'/>
          error ibl-bad-path|<defif name='item//title'/>
          error ibl-bad-path|<defif name='item[1]'/>
          error ibl-bad-path|<defif name='item/'/>
          error ibl-bad-path|<defif name='@id/title'/>
          error ibl-bad-path|<defif name='item'><defsetattr attr='a b' value='c'/></defif>
          """)
  void aBrokenRuleIsReportedAtItsLineAndKeepsTheChannel(String expected, String fault) {
    ParseResult result = list(channel("\n" + fault));

    assertThat(reports(result)).containsExactly(expected + "@3");
    assertThat(titled(result, "C").getKind()).isEqualTo("channel");
  }

  /** In a row, BIG is a large run of spaces, and what is in brackets comes 2,000 times. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<role id='a'><rolespec>BIG</rolespec></role><channel>[<role id='a'/>]</channel>",
        "<generator>BIG</generator>[<channel><generator/></channel>]",
        "<channel><link type='multipart/alternative' href='BIG'>[<link/>]</link></channel>"
      })
  void somethingLargeThatManyElementsUseEndsInANamedOutcome(String row) {
    String[] parts = row.replace("BIG", " ".repeat(500_000)).split("[\\[\\]]", -1);

    assertThat(list(parts[0] + parts[1].repeat(2000) + parts[2]).reason()).isEqualTo("too-large");
  }

  @Test
  void theRootIsChecked() {
    assertThat(faults(file("<ibl/>")))
        .containsExactly("ibl-namespace@1", "ibl-required@1", "ibl-required@1");
    assertThat(faults(list("2.0", channel("")))).containsExactly("ibl-bad-value@1");
  }

  @Test
  void skippingTheWholeWeekIsReportedAndIgnored() {
    ParseResult result = list(channel("<skiptime start='0' duration='1440'/>"));

    assertThat(faults(result)).containsExactly("ibl-always-skipped@1");
    assertThat(result.hint()).isNull();
  }
}
