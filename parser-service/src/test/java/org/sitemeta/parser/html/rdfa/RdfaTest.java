package org.sitemeta.parser.html.rdfa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.said;

import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;

class RdfaTest {

  @Test
  void rdfaLiteGivesABusiness() {
    Adjunct shop =
        read("""
            <div vocab="https://schema.org" typeof="Florist" resource="#firm">
              <h1 property="name">Stem</h1> <a property="sameAs" href="//social.test/stem">Us</a>
              <p property="address" typeof="PostalAddress"><i property="postalCode">01742</i></p>
              <a rel="nofollow" href="/cart">Cart</a>
            </div>
            """)
            .only();

    assertThat(shop.getFormat()).isEqualTo("rdfa");
    assertThat(shop.getKind()).isEqualTo("business");
    assertThat(shop.getSubject()).isEqualTo("https://shop.test/#firm");
    assertThat(said(shop))
        .containsExactly(
            "type http://schema.org/Florist",
            "address _:b0",
            "name Stem",
            "sameAs https://social.test/stem",
            "type http://schema.org/PostalAddress",
            "postalCode 01742");
  }

  @Test
  void prefixesRelationsAndDatatypesOfFullRdfaAreRead() {
    Adjunct report =
        read("""
            <div prefix="x: http://x.test/ns#" about="/report" lang="en">
              <h1 property="dc:title">Harvest</h1>
              <span property="x:pages" datatype="xsd:integer" content="12">twelve</span>
              <ul rel="dc:creator"><li typeof="foaf:Person"><b property="foaf:name">Desk</b></ul>
            </div>
            """)
            .only();

    assertThat(report.getTitle()).isEqualTo("Harvest");
    assertThat(report.getContacts().get(0).getName()).isEqualTo("Desk");
    assertThat(report.getStatements())
        .anyMatch(
            s ->
                s.getPredicate().equals("http://x.test/ns#pages")
                    && "http://www.w3.org/2001/XMLSchema#integer".equals(s.getDatatype()));
  }

  @Test
  void openGraphNoncesAndPlainRelationsAreNoRdfa() {
    assertThat(
            read("""
                <meta property="og:title" content="A"><meta property="twitter:card" content="x">
                <meta property="csp-nonce" content="1f"><link rel="https://api.w.org/" href="/api">
                <a rel="license" href="/terms">Terms</a>
                """)
                .adjuncts())
        .extracting(Adjunct::getFormat)
        .containsExactly("opengraph");
  }
}
