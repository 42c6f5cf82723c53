package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Profile;

/** In the tables, a pilcrow is a line break. */
class PlainPageLegalNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Raison sociale : SARL Dupont                                 # SARL Dupont
          Forme juridique : SAS Capital variable¶Société : Dupont SAS  # Dupont SAS
          Forme juridique : Société anonyme SA¶Dupont SA               # Dupont SA
          Le site est édité par la SARL Dupont et Fils, à Lyon         # SARL Dupont et Fils
          La société SAS Moulin de la Côte RCS Lyon                    # SAS Moulin de la Côte
          Le site est édité par la société Dupont SARL                 # Dupont SARL
          Dupont est une SARL au capital de 1000 euros                 #
          Rechtsform: GmbH¶Müller GmbH                                 # Müller GmbH
          Haus der Küche GmbH                                          # Haus der Küche GmbH
          Hotel an der Oper GmbH                                       # Hotel an der Oper GmbH
          Schöne Bäder Müller GmbH                                     # Schöne Bäder Müller GmbH
          Dies ist die Homepage der Müller GmbH                        # Müller GmbH
          Datenschutzerklärung der Müller GmbH                         # Müller GmbH
          Firma und Rechtsform: Müller Bau GmbH                        # Müller Bau GmbH
          Eine Marke der Müller GmbH                                   # Müller GmbH
          Dies ist die Website der Müller GmbH                         # Müller GmbH
          Die Inhalte gehören der Müller GmbH                          # Müller GmbH
          Betrieben von der Haus der Küche GmbH                        # Haus der Küche GmbH
          """)
  void anImprintGivesTheNameWithoutItsLabelOrSentence(String lines, String name) {
    Profile profile =
        new TestSite("kiln.test")
            .home("<title>Kiln</title><p>Stoneware</p>")
            .page("/imprint", "<title>Imprint</title><p>" + lines.replace("¶", "<br>") + "</p>")
            .profile();

    assertThat(profile.getLegalName()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Van der Meer Transport   # © 2024 Van der Meer Transport B.V. # Van der Meer Transport B.V.
          Jan van der Meer         # Jan van der Meer B.V.              # Jan van der Meer B.V.
          Acme Plumbing | Calgary  # Calgary, AB T2P 1J9                #
          Acme Plumbing | Calgary  # Calgary AB T2P1J9                  #
          Acme Plumbing | Calgary  # Calgary, AB                        #
          Acme Plumbing | Adelaide # Adelaide SA 5000                   #
          Acme Plumbing | Adelaide # Adelaide, SA, Australia            #
          Lindgren                 # Lindgren AB 111 22 Stockholm       # Lindgren AB
          Dupont                   # Dupont SA 1204 Genève              # Dupont SA
          Dupont                   # Dupont SA, 5000 Namur              # Dupont SA
          """)
  void aFooterGivesTheWholeNameAndNoTown(String title, String footer, String name) {
    Profile profile = profileOf("<title>" + title + "</title><footer>" + footer + "</footer>");

    assertThat(profile.getLegalName()).isEqualTo(name);
  }
}
