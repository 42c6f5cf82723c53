package org.sitemeta.parser.formats.jsonfeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Samples.faults;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Statement;

class JsonFeedTest {
  private static final String FEED =
      """
      {"items": [
        {"id": 7, "url": "/7", "content_html": "<p>Hot &amp; wet</p>", "tags": ["clay"],
         "date_published": "2025-03-04T08:15:00+01:00", "_kiln": {"cone": 10}}
       ],
       "version": "https:\\/\\/jsonfeed.org\\/version\\/1.1", "title": "Kiln", "language": "en",
       "home_page_url": "https://kiln.test/", "authors": [{"name": "Desk", "url": "mailto:d@kiln.test"}]}
      """;

  @Test
  void itemsMayComeBeforeWhatTheyInherit() {
    ParseResult result = Samples.file(FEED);

    Adjunct item = Samples.ofKind(result, "item");
    assertThat(result.diagnostics()).isEmpty();
    assertThat(item.getSubject()).isEqualTo("https://kiln.test/7");
    assertThat(item.getDescription()).isEqualTo("Hot & wet");
    assertThat(item.getLanguage()).isEqualTo("en");
    assertThat(item.getPublishedAt()).isEqualTo("2025-03-04T07:15:00Z");
    assertThat(item.getContacts())
        .containsExactly(new Contact("author", "Desk", "d@kiln.test", null, null));
    assertThat(Samples.facets(item)).containsExactly("category:clay");
    assertThat(item.getStatements())
        .contains(
            new Statement(
                "_:b0",
                "urn:sitemeta:json-feed:cone",
                "10",
                false,
                "http://www.w3.org/2001/XMLSchema#integer",
                null));
  }

  @Test
  void aTrailingCommaOrABadItemCostsNoOtherItem() {
    ParseResult comma = Samples.file(FEED.replace("10}}", "10}},"));
    ParseResult bad = Samples.file(FEED.replace("10}}", "10}}, 5"));

    assertThat(faults(comma)).containsExactly("repaired-json@4");
    assertThat(faults(bad)).containsExactly("empty-item@3");
    assertThat(comma.entries()).isEqualTo(bad.entries()).hasSize(2);
  }

  @Test
  void aCommentMayComeFirst() {
    assertThat(Samples.file("// made by hand\n" + FEED).entries())
        .isEqualTo(Samples.file(FEED).entries());
  }

  @Test
  void everyCutOfTheFileIsInvalid() {
    String feed = "{\"version\": \"https://jsonfeed.org/version/1\", " + FEED.strip().substring(1);

    for (int length = 45; length < feed.length(); length++) {
      assertThat(Samples.file(feed.substring(0, length)).reason())
          .as("at " + length)
          .isEqualTo("cut-off");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 100_000})
  void deepNestingIsNamed(int depth) {
    assertThat(Samples.file(FEED.replace("10", "[".repeat(depth) + "]".repeat(depth))).reason())
        .isEqualTo("too-deep");
  }

  @Test
  void nulAndHalfSurrogatesReachNoField() {
    Adjunct item = Samples.ofKind(Samples.file(FEED.replace("Hot", "H\\u0000o\\ud83dt")), "item");

    assertThat(item.getDescription()).isEqualTo("Hot & wet");
    assertThat(item.getStatements())
        .extracting(Statement::getObject)
        .contains("<p>Hot &amp; wet</p>");
  }

  @Test
  void otherJsonIsAbsent() {
    assertThat(Samples.file("{\"see\": \"https://jsonfeed.org/\"}").outcome())
        .isEqualTo(Outcome.ABSENT);
  }
}
