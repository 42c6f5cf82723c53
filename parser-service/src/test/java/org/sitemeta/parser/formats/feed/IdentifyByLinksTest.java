package org.sitemeta.parser.formats.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Fetch;

class IdentifyByLinksTest {
  private static final String BY_LINKS = Roles.identifyingByLinks(Roles.DISCOVERED);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<rss><channel><item><title>%2$s</title><guid>%1$s</guid><link>/a</link></item><item><guid>%1$s.</guid><title>No link</title></item></channel></rss>",
        "<feed xmlns='http://www.w3.org/2005/Atom'><entry><id>%s</id><title>%s</title><link href='/a'/></entry></feed>",
        "{\"version\":\"https://jsonfeed.org/version/1\",\"items\":[{\"id\":\"%s\",\"title\":\"%s\",\"url\":\"/a\"}]}"
      })
  void newItemIdsChangeNothingAndAnEditKeepsTheKey(String feed) {
    ParseResult first = parse(feed.formatted("1", "Kiln"), BY_LINKS);
    ParseResult edited = parse(feed.formatted("3", "Oven"), BY_LINKS);
    ParseResult usual = parse(feed.formatted("1", "Kiln"), Roles.DISCOVERED);

    assertThat(parse(feed.formatted("2", "Kiln"), BY_LINKS).entries()).isEqualTo(first.entries());
    assertThat(item(edited).getAdjunctId())
        .isEqualTo(item(first).getAdjunctId())
        .isNotEqualTo(item(usual).getAdjunctId());
    assertThat(first.diagnostics()).isEqualTo(usual.diagnostics());
  }

  private static Adjunct item(ParseResult result) {
    return Samples.ofKind(result, "item");
  }

  private static ParseResult parse(String feed, String role) {
    Fetch fetch = new Fetch();
    fetch.setUrl("https://kiln.test/feed");
    fetch.setRole(role);
    return Samples.parse(ParseInput.of(fetch, feed.getBytes(UTF_8)), Options.DEFAULT);
  }
}
