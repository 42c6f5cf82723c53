package org.sitemeta.index.api.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.api.tables.Tables.table;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableLayoutTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Name,E-mail,Company Website ~ A,x@a.test,a.test ~ B,x@b.test,                  | 1 | 2
          Account Site,Owner Email,Kontakt ~ HQ,p@crm.test,x@a.test ~ HQ,q@crm.test,y@b.test | 1 | 2
          LinkedIn URL,Logo URL,Adres ~ linkedin.com/company/a,https://cdn.test/a.png,a.test | 1 | 2
          Mail,Where ~ x@a.test,a.test ~ x@b.test,b.test                                 | 1 | 1
          Website,E-mail ~ ,x@a.test ~ ,x@b.test                                         | 1 | 1
          company.name,company.website ~ A,a.test                                        | 1 | 1
          Accounts by website,, ~ ,, ~ Name,Town,Internet ~ A,B,n/a ~ B,C,b.test         | 3 | 2
          ,Name,Adres ~ 0,A,n/a ~ 1,B,b.test                                             | 1 | 2
          Kunden ~ n/a ~ a.test                                                          | 1 | 0
          Website ~ no website ~ a.test                                                  | 1 | 0
          Name,Website,Source ~ A,no website,Web ~ B,b.test,Web                          | 1 | 1
          Name,Website ~ A,                                                              | 1 | 1
          S.No,Company,Website ~ 1,A,a.test                                              | 1 | 2
          Account.Name,Source URL,Website ~ A,x.test,a.test ~ Amazon.com,y.test,b.test ~ C,z.test,c.test ~ D,w.test, | 1 | 2
          Exported by jane@crm.test ~ Name,Website ~ A,a.test                            | 2 | 1
          Source:,https://crm.test/r/7,, ~ Name,Town,Phone,Website ~ A,B,1,a.test        | 2 | 3
          a.test,Web ~ b.test,Email                                                      | 0 | 0
          a.test,Email ~ b.test,x@b.test                                                 | 0 | 0
          Domain Ltd,a.test ~ Amazon.com,b.test ~ C,c.test                               | 0 | 1
          a.test, ~ no website,B ~ c.test,C                                              | 0 | 0
          1,a.test ~ 2,b.test                                                            | 0 | 1
          """)
  void theHeaderAndTheSitesAreFoundByNameOrByContent(String rows, int headRows, int column)
      throws IOException {
    TableLayout layout = TableLayout.of(table(rows.replace(" ~ ", "\n")), null);
    assertThat(layout.head()).hasSize(headRows);
    assertThat(layout.siteColumn()).isEqualTo(column);
  }

  @Test
  void aColumnThatStartsWithThousandsOfBlanksIsFound() throws IOException {
    Table table = table("Name,Where\n" + "A,\n".repeat(3_000) + "B,b.test\n");
    assertThat(TableLayout.of(table, null).siteColumn()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"Billing e-mail", "billing_email", "3"})
  void aColumnIsNamedInAnySpellingOrByItsNumber(String column) throws IOException {
    Table table = table("Name,Website,Billing e-mail\nA,a.test,x@b.test\n");
    assertThat(TableLayout.of(table, column).siteColumn()).isEqualTo(2);
  }

  @Test
  void aNamedColumnIsFoundBelowATitleWithAnAddress() throws IOException {
    Table table = table("jane@crm.test\nName,Adres\nA,a.test\n");

    assertThat(TableLayout.of(table, "adres").head()).hasSize(2);
  }

  @Test
  void withoutSuchAColumnTheMessageListsThoseThatThereAre() {
    assertThatThrownBy(() -> TableLayout.of(table("Name,Town\nA,B\n"), null))
        .hasMessageContainingAll("no column holds", "Name, Town");
    assertThatThrownBy(() -> TableLayout.of(table("Name,Web\nA,a.test\n"), "Site"))
        .hasMessageContainingAll("no column \"Site\"", "Name, Web");
    assertThatThrownBy(() -> TableLayout.of(table("\n"), null)).hasMessage("it is empty");
  }
}
