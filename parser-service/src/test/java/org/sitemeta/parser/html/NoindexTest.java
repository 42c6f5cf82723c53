package org.sitemeta.parser.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Fetch;

class NoindexTest {
  private static final Options RESPECTING =
      Options.from(Settings.of(Map.of("sitemeta.respect-noindex", "true")));
  private static final String PAGE =
      "<html><head>%s<meta property='og:title' content='Kiln'><link rel=alternate href=/a.rss></head><p>Pots</p>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <meta name=robots content=noindex>                               | true
      <META NAME='ROBOTS' CONTENT='NOARCHIVE,NOINDEX'>                 | true
      <meta content='noindex follow' name=robots>                      | true
      <meta name=robots content=none>                                  | true
      <meta name=kilnbot content='noindex, nofollow'>                  | true
      <meta name=robots content=index><meta name=robots content=none>  | true
      <meta name=googlebot content=noindex>                            | false
      <meta name=robots content='index, max-image-preview: none'>      | false
      <meta name=robots content='nofollow, noimageindex'>              | false
      <meta name=description content=noindex>                          | false
      <!-- <meta name=robots content=noindex> -->                      | false
      """)
  void aMetaElementCountsForAllRobotsOrForOurName(String meta, boolean ignored) {
    assertIgnored(parse(PAGE.formatted(meta), null, RESPECTING), ignored);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      noindex                                                   | true
      None                                                      | true
      max-snippet: 20, noindex                                  | true
      unavailable_after: Fri, 25 Jun 2030 15:00:00 GMT, noindex | true
      KilnBot: noindex, nofollow                                | true
      otherbot: nofollow, kilnbot: nofollow, noindex            | true
      otherbot: nofollow¶noindex                                | true
      otherbot: nofollow, noindex                               | false
      kilnbot: nofollow¶otherbot: none                          | false
      max-image-preview:none                                    | false
      all                                                       | false
      """)
  void aHeaderCountsForAllRobotsOrForOurName(String lines, boolean ignored) {
    assertIgnored(parse(PAGE.formatted(""), lines.replace('¶', '\n'), RESPECTING), ignored);
  }

  @Test
  void itIsOffByDefault() {
    assertIgnored(
        parse(PAGE.formatted("<meta name=robots content=none>"), "noindex", Options.DEFAULT),
        false);
  }

  @Test
  void aBotWallsNoindexIsNotTheSites() {
    String wall =
        "<html><title>Just a moment...</title><meta name=robots content=noindex><p>Checking your browser";

    ParseResult result = parse(wall, "noindex", RESPECTING);

    assertThat(result.outcome()).isEqualTo(Outcome.INVALID);
    assertThat(result.reason()).isEqualTo("bot-wall");
  }

  @Test
  void onlyPagesAreIgnored() {
    assertThat(
            parse("<rss><channel><title>A</title></channel></rss>", "noindex", RESPECTING)
                .adjuncts())
        .hasSize(1);
  }

  private static void assertIgnored(ParseResult result, boolean ignored) {
    assertThat(result.outcome()).isEqualTo(ignored ? Outcome.IGNORED : Outcome.PARSED);
    assertThat(result.reason()).isEqualTo(ignored ? "noindex" : null);
    assertThat(result.adjuncts().isEmpty()).isEqualTo(ignored);
    assertThat(result.links().isEmpty()).isEqualTo(ignored);
  }

  private static ParseResult parse(String body, String robotsTag, Options options) {
    Fetch fetch = new Fetch();
    fetch.setDomain("kiln.test");
    fetch.setUrl("https://kiln.test/");
    fetch.setRole(Roles.HOME);
    fetch.setRobotsTag(robotsTag);
    fetch.setRobotsName("kilnbot");
    return Samples.parse(ParseInput.of(fetch, body.getBytes(UTF_8)), options);
  }
}
