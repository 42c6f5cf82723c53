package org.sitemeta.index.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;

class CsvWriterTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\u200b=1", "＝1"})
  void aCellThatWouldBeAFormulaStartsWithAnApostrophe(String title) throws IOException {
    assertThat(csv(adjunct("a").setTitle(title))).contains(",\"'" + title + "\",");
  }

  @Test
  void noFormulaStartsWhereASpreadsheetSplitsAtSemicolons() throws IOException {
    assertThat(csv(adjunct("a").setTitle("a;=1;\"=2;b\n=3\t=4")))
        .contains(",\"a;'=1;'\"\"=2;b\n'=3\t'=4\",");
  }

  @Test
  void otherTextIsOnlyQuotedAndAListIsJson() throws IOException {
    Adjunct.Builder adjunct =
        adjunct("a").setTitle("Tea, \"hot\" = 1").setFacets(List.of(new Facet("n", List.of("v"))));
    assertThat(csv(adjunct))
        .contains(",\"Tea, \"\"hot\"\" = 1\",,")
        .contains("\"[{\"\"name\"\":\"\"n\"\",\"\"path\"\":[\"\"v\"\"]}]\"")
        .endsWith(",\"1970-01-01T00:00:00.000Z\"\r\n");
  }

  private static String csv(Adjunct.Builder adjunct) throws IOException {
    var out = new ByteArrayOutputStream();
    RecordFiles.adjuncts(FileFormat.CSV, CsvDialect.PLAIN, out).write(adjunct.build());
    return out.toString(UTF_8);
  }
}
