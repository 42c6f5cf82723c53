package org.sitemeta.parser.formats.opml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.leads;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.fetched;

import org.junit.jupiter.api.Test;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseResult;

class OpmlTest {
  private static ParseResult list(String outlines) {
    return fetched(
        "http://shop.test/feeds/all.opml",
        "<opml version='2.0'><head/><body>\n" + outlines + "</body></opml>");
  }

  @Test
  void feedsAndFurtherListsAreFollowedAtAnyDepthAndOnAnyHost() {
    ParseResult result =
        list(
            """
            <outline text="Products"><outline type="rss" xmlUrl="a.xml"/>
              <outline xmlUrl="http://cdn.test/b.xml.gz" htmlUrl="http://www.shop.test/"/></outline>
            <outline type="include" url="/more"/><outline type="link" url="/c.opml"/>
            <outline type="link" url="/about.html"/><outline xmlUrl="a.xml"/>""");

    assertThat(result.outcome()).isEqualTo(Outcome.PARSED);
    assertThat(result.adjuncts()).isEmpty();
    assertThat(faults(result)).isEmpty();
    assertThat(leads(result))
        .containsExactly(
            "http://shop.test/feeds/a.xml",
            "http://cdn.test/b.xml.gz",
            "http://shop.test/more",
            "http://shop.test/c.opml");
  }

  @Test
  void theFeedsOfABlogrollAreNotFollowed() {
    assertThat(
            leads(list("<outline xmlUrl='http://friend.test/rss' htmlUrl='http://friend.test/'/>")))
        .isEmpty();
  }

  @Test
  void anOutlineWithoutAUsableAddressCostsOnlyItself() {
    ParseResult result =
        list(
            "<outline type='rss'/>\n<outline xmlUrl='ftp://shop.test/a'/>\n<outline xmlurl='/b'/>");

    assertThat(faults(result)).containsExactly("opml-bad-url@2", "opml-bad-url@3", "name-case@4");
    assertThat(leads(result)).containsExactly("http://shop.test/b");
  }

  @Test
  void aListOfNothingIsReported() {
    assertThat(faults(list("<outline text='Notes'/>"))).containsExactly("opml-no-feeds@1");
  }
}
