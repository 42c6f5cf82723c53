package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.tables.Tables.enriched;
import static org.sitemeta.index.api.tables.Tables.table;
import static org.sitemeta.index.api.tables.Tables.texts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.index.api.files.DuckDb;
import org.sitemeta.index.api.files.FileFormat;

class EnrichedTableTest {
  private static final String CSV =
      "\ufeffAccounts\nName;Web site;Name;\n=1+1;a.test;-5\n\nB;n/a;;;extra\n";

  @Test
  void csvKeepsTheUsersRowsCellsDelimiterAndMarkAndGuardsOnlyHarvestedText() throws IOException {
    List<String> lines = new String(enriched(table(CSV), FileFormat.CSV), UTF_8).lines().toList();
    assertThat(lines).hasSize(5);
    assertThat(lines.get(0)).isEqualTo("\ufeffAccounts");
    assertThat(lines.get(1))
        .startsWith("Name;Web site;Name;;;site;state;sitemeta_name;legal_name;")
        .endsWith(";changed_at;reason");
    assertThat(lines.get(2)).startsWith("=1+1;a.test;-5;;;a.test;ok;'=Acme;;;;+12075550142;");
    assertThat(lines.get(3)).isEqualTo(";".repeat(32) + "blank");
    assertThat(lines.get(4)).isEqualTo("B;n/a;;;extra" + ";".repeat(28) + "not-a-site");
  }

  @Test
  void aTableWithoutAHeaderGetsOne() throws IOException {
    List<List<String>> rows = texts(table(enriched(table("a.test\nb.test\n"), FileFormat.CSV)));
    assertThat(rows).extracting(row -> row.get(0)).containsExactly("column_1", "a.test", "b.test");
  }

  @Test
  void aTableThatIsEnrichedAgainAndAgainKeepsAllItsColumnsApart() throws IOException {
    byte[] file = "name,url\nA,a.test\n".getBytes(UTF_8);
    for (int i = 0; i < 3; i++) {
      file = enriched(table(file), FileFormat.CSV);
    }
    assertThat(texts(table(file)).get(0)).doesNotHaveDuplicates().contains("sitemeta_name_3");
  }

  @Test
  void jsonLinesHaveTheUsersColumnsAndTheWholeProfile() throws IOException {
    List<String> lines =
        new String(enriched(table(CSV), FileFormat.JSON_LINES), UTF_8).lines().toList();
    JsonNode first = new ObjectMapper().readTree(lines.get(0));
    assertThat(lines).hasSize(3);
    assertThat(first.fieldNames())
        .toIterable()
        .startsWith("Name", "Web site", "Name_2", "column_4", "column_5", "site");
    assertThat(first.get("sitemeta_name").asText()).isEqualTo("=Acme");
    assertThat(first.at("/phones/0").asText()).isEqualTo("+12075550142");
  }

  @Test
  void duckDbReadsTheParquetFileRowForRow(@TempDir Path folder) throws IOException, SQLException {
    Path file = Files.write(folder.resolve("a.parquet"), enriched(table(CSV), FileFormat.PARQUET));
    assertThat(DuckDb.query(file, "select \"Web site\", sitemeta_name, phones[1], reason from %s"))
        .containsExactly(
            "a.test|=Acme|+12075550142|null", "|null|null|blank", "n/a|null|null|not-a-site");
  }
}
