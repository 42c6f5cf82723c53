package org.sitemeta.parser.formats.ibl;

import static org.assertj.core.api.Assertions.assertThat;

import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;

/** Builds and parses lists for tests. */
final class Lists {
  static final String URL = "http://news.test/lists/all.ibl";

  private Lists() {}

  static ParseResult list(String content) {
    return list("1.0", content);
  }

  static ParseResult list(String version, String content) {
    return Samples.fetched(
        URL,
        "<ibl version='%s' xmlns='http://dtd.geckotribe.com/ibl/%1$s/'>\n%s</ibl>"
            .formatted(version, content));
  }

  static String channel(String content) {
    return "<channel id='c'><title>C</title>" + content + "</channel>";
  }

  /** Returns the first item of a list that has no fault. */
  static Adjunct item(ParseResult result) {
    assertThat(Samples.faults(result)).isEmpty();
    return Samples.ofKind(result, "item");
  }
}
