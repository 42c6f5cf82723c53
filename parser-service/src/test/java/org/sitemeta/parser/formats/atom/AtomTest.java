package org.sitemeta.parser.formats.atom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.parser.Samples.ofKind;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;

class AtomTest {
  private static final String REQUIRED = "<id>urn:k:1</id><updated>2025-03-04T08:15:00Z</updated>";

  private static ParseResult feed(String entry) {
    return Samples.fetched(
        "https://kiln.test/feed",
        "<feed xmlns='http://www.w3.org/2005/Atom' xml:lang='de' xml:base='/blog/'><title>Kiln</title>"
            + REQUIRED
            + "<author><name>Desk</name><uri>us</uri></author><entry>"
            + REQUIRED
            + entry
            + "</entry></feed>");
  }

  @Test
  void anEntryInheritsBaseLanguageAndAuthor() {
    ParseResult result =
        feed(
            "<title>A</title><link href='a.pdf' type='application/pdf'/><link href='a'/><category term='clay'/>");

    Adjunct item = ofKind(result, "item");
    assertThat(result.diagnostics()).isEmpty();
    assertThat(item.getSubject()).isEqualTo("https://kiln.test/blog/a");
    assertThat(item.getLanguage()).isEqualTo("de");
    assertThat(item.getContacts())
        .containsExactly(new Contact("author", "Desk", null, null, "https://kiln.test/blog/us"));
    assertThat(Samples.facets(item)).containsExactly("category:clay");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<title>The &lt;b> tag</title>",
        "<title type='html'>The &lt;i>&amp;lt;b>&lt;/i> tag</title>",
        "<title type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'>The <i>&lt;b></i> tag</div></title>",
        "<title type='text/plain' mode='base64'>VGhlIDxiPiB0YWc=</title>"
      })
  void everyKindOfTextBecomesPlain(String title) {
    assertThat(ofKind(feed(title), "item").getTitle()).isEqualTo("The <b> tag");
  }

  @Test
  void contentStandsInForASummaryOnlyIfItIsText() {
    assertThat(ofKind(feed("<content>Body</content>"), "item").getDescription()).isEqualTo("Body");
    assertThat(
            ofKind(feed("<content>Body</content><summary>Short</summary>"), "item")
                .getDescription())
        .isEqualTo("Short");
    assertThat(ofKind(feed("<content type='image/png'>AAAA</content>"), "item").getDescription())
        .isNull();
  }

  @Test
  void missingPartsAreWarnedOf() {
    assertThat(Samples.faults(feed("\n<link/>\n<category/>")))
        .containsExactly("missing-element@1", "missing-attribute@2", "missing-attribute@3");
  }

  @Test
  void anEntryDocumentIsOneItem() {
    ParseResult result =
        Samples.file("<entry xmlns='http://www.w3.org/2005/Atom'><title>A</title></entry>");

    assertThat(result.adjuncts())
        .extracting(Adjunct::getKind, Adjunct::getParentId)
        .containsExactly(tuple("item", null));
  }
}
