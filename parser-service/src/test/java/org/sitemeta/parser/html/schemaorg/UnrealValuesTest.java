package org.sitemeta.parser.html.schemaorg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;
import static org.sitemeta.parser.html.Pages.script;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Link;

class UnrealValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name             | {{ shop.name }}
          name             | Your Company Name
          description      | undefined
          telephone        | N/A
          telephone        | 000-000-0000
          telephone        | footer.phone
          email            | null
          email            | admin
          email            | [email protected]
          address          | UPDATE ME
          postalCode       | ${zip}
          addressCountry   | N/A
          keywords         | undefined
          url              | True
          url              | https://shop.test/undefined
          mainEntityOfPage | False
          sameAs           | https://shop.test/#
          sameAs           | http://127.0.0.1/
          logo             | https://shop.test/
          logo             | https://shop.test/#logo
          logo             | https://shop.testwp-content/logo.png
          image            | {{ image }}
          """)
  void aValueThatCannotBeRealStaysInTheStatementsOnly(String property, String value) {
    Pages.Read page = read(script("{'@type':'Store','%s':'%s'}".formatted(property, value)));

    assertThat(page.only())
        .usingRecursiveComparison()
        .ignoringFields("statements")
        .isEqualTo(jsonLd("{'@type':'Store'}"));
    assertThat(said(page.only())).contains(property + " " + value);
    assertThat(page.codes()).containsExactly("placeholder-value");
  }

  @Test
  void theNextPropertyStandsInForAPlaceholder() {
    assertThat(jsonLd("{'@type':'Store','name':'null','legalName':'Crumb Ltd'}").getTitle())
        .isEqualTo("Crumb Ltd");
  }

  @ParameterizedTest
  @CsvSource({
    "https://shop.testhttps://cdn.test/l.png, https://cdn.test/l.png",
    "https://shop.test/https://www.shop.test/l.png, https://www.shop.test/l.png",
    "https://shop.test//shop.test/l.png, https://shop.test/l.png",
    "http://https://shop.test/l.png, https://shop.test/l.png",
    "https://proxy.test/https://shop.test/l.png, https://proxy.test/https://shop.test/l.png",
    "https://shop.test//img.v2/l.png, https://shop.test//img.v2/l.png"
  })
  void aDoubledOriginIsMendedWithAWarning(String written, String url) {
    Pages.Read page = read(script("{'@type':'Store','logo':'" + written + "'}"));

    assertThat(page.only().getLinks()).containsExactly(new Link("logo", url, null));
    assertThat(page.codes().contains("url-doubled-origin")).isEqualTo(!written.equals(url));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'telephone':'555-0101','faxNumber':'555-0109'               | contact 555-0101, fax 555-0109 | 0
          'telephone':'Phone: [555-0101]'                             | contact 555-0101               | 0
          'telephone':'Tel./Fax: 555-0101'                            | contact 555-0101               | 0
          'contactPoint':{'contactType':'Fax','telephone':'555-0109'} | fax 555-0109                   | 0
          'telephone':'Fax: 555-0109'                                 | fax 555-0109                   | 1
          'telephone':'555-0109 (fax)'                                | fax 555-0109                   | 1
          'telephone':'Tel 555-0101 / Fax 555-0109'                   | contact 555-0101, fax 555-0109 | 1
          'telephone':'+1 207 555 0109','faxNumber':'207-555-0109'    | fax 207-555-0109               | 1
          """)
  void aFaxIsNeverThePhone(String properties, String contacts, int warnings) {
    Pages.Read page = read(script("{'@type':'Store'," + properties + "}"));

    assertThat(numbers(page.only())).isEqualTo(contacts);
    assertThat(page.codes()).hasSize(warnings).allMatch("fax-as-phone"::equals);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p itemscope itemtype=https://schema.org/Store>Tel/Fax: <i itemprop=telephone>555-0101</i>"
            + " <b>Fax:</b> <i itemprop=telephone>555-0109</i>",
        "<p class=vcard><b class='fn org'>Crumb</b><i class=tel>555-0101</i>"
            + "<i class=tel><b class=type>Fax</b> <b class=value>555-0109</b></i>"
      })
  void aLabelInThePageShowsAFax(String markup) {
    assertThat(numbers(read(markup).only())).isEqualTo("contact 555-0101, fax 555-0109");
  }

  @Test
  void eachAddressInAValueIsRead() {
    assertThat(jsonLd("{'email':'Sales <sales@shop.test>, hi@shop.test.'}").getContacts())
        .extracting(Contact::getEmail)
        .containsExactly("sales@shop.test", "hi@shop.test");
  }

  @Test
  void aHiddenAddressIsNeitherDecodedNorAChange() {
    String markup =
        "<p itemscope><a itemprop=email href=/cdn-cgi/l/email-protection#%s>[email protected]</a>";
    Pages.Read page = read(markup.formatted("1a72735a"));

    assertThat(page.only().getContacts()).isEmpty();
    assertThat(page.codes()).containsExactly("placeholder-value");
    assertThat(read(markup.formatted("2b43426b"))).isEqualTo(page);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script type=application/ld+json>{\"name\":\"Rye &amp;amp;#038; Oat\"}</script>",
        "<meta property=og:title content='Rye &amp;amp; Oat'>",
        "<meta property=og:title content='[:en]Rye &amp; Oat[:de]Roggen[:]'>",
        "<p itemscope><b itemprop=name>Rye &amp;#x26; Oat</b>"
      })
  void escapesThatWereAppliedTwiceAreUndone(String markup) {
    assertThat(read(markup).only().getTitle()).isEqualTo("Rye & Oat");
  }

  @Test
  void aPersonInARoleIsThatPerson() {
    Adjunct firm =
        jsonLd(
            "{'@type':'NGO','founder':{'@type':'OrganizationRole','roleName':'Chair',"
                + "'founder':{'@type':'Person','name':'The baker'}}}");

    assertThat(firm.getContacts())
        .containsExactly(new Contact("founder", "The baker", null, null, null));
  }

  private static String numbers(Adjunct adjunct) {
    return adjunct.getContacts().stream()
        .map(contact -> contact.getRole() + " " + contact.getPhone())
        .collect(Collectors.joining(", "));
  }
}
