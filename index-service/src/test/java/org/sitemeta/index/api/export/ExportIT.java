package org.sitemeta.index.api.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.profiles.StoredProfiles.profile;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.index.api.files.DuckDb;
import org.sitemeta.index.api.profiles.StoredProfiles;
import org.sitemeta.index.api.tables.Tables;
import org.sitemeta.index.search.query.StoredIndex;

class ExportIT {
  private static final List<String> IDS =
      IntStream.range(0, 2_100).mapToObj(i -> "id" + i).sorted().toList();

  private static StoredIndex index;

  @BeforeAll
  static void store() {
    index = StoredProfiles.emptyIndex();
    StoredProfiles.put(
        index,
        IDS.stream()
            .map(id -> profile(id + ".test").setState(id.equals("id7") ? "parked" : "ok"))
            .toList());
    index.put(IDS.stream().map(id -> adjunct(id).setTitle("Café " + id)).toList());
  }

  @Test
  void jsonLinesHoldEveryAdjunctAsTheApiGivesIt() {
    List<String> lines = text("/v1/export").lines().toList();
    assertThat(lines).hasSameSizeAs(IDS).doesNotHaveDuplicates();
    assertThat(lines.get(0)).isEqualTo(text("/v1/domains/shop.test/adjuncts/id0"));
  }

  @Test
  void filtersApply() {
    assertThat(text("/v1/export?q=cafe&kind=page").lines())
        .hasSameSizeAs(IDS)
        .doesNotHaveDuplicates();
    assertThat(text("/v1/export?q=id7+cafe")).hasLineCount(1);
    assertThat(text("/v1/export?q=id7"))
        .hasLineCount((int) IDS.stream().filter(id -> id.startsWith("id7")).count());
    assertThat(text("/v1/export?kind=site")).isEmpty();
  }

  @Test
  void csvHasOneHeader() {
    assertThat(text("/v1/export?as=csv"))
        .startsWith("domain,adjunctId,")
        .hasLineCount(IDS.size() + 1);
    assertThat(index.get("/v1/export?as=csv").headers().firstValue("Content-Type"))
        .hasValueSatisfying(type -> assertThat(type).matches("(?i)text/csv; ?charset=utf-8"));
  }

  @Test
  void nQuadsHaveAGraphForEachAdjunct() {
    var dataset = RDFParser.fromString(text("/v1/export?as=nquads"), Lang.NQUADS).toDatasetGraph();
    assertThat(dataset.listGraphNodes()).toIterable().hasSameSizeAs(IDS);
  }

  @Test
  void anAvroFileIsReadWithoutOurClassesEvenWhenEmpty() throws IOException {
    assertThat(avroIds("/v1/export?as=avro")).isEqualTo(IDS);
    assertThat(avroIds("/v1/export?as=avro&kind=site")).isEmpty();
  }

  @Test
  void aFileTypeGivenAsTheFormatIsRefusedRatherThanMatchingNothing() {
    assertThat(index.json("/v1/export?format=csv", 400).get("detail").asText()).contains("as=csv");
  }

  @Test
  void profilesTakeTheFiltersOfTheirListAndNoOthers() {
    assertThat(text("/v1/export?of=profiles").lines()).hasSameSizeAs(IDS).doesNotHaveDuplicates();
    assertThat(text("/v1/export?of=profiles&state=parked").strip())
        .isEqualTo(text("/v1/profiles/id7.test"));
    for (String query :
        List.of("of=profiles&kind=page", "state=ok", "of=x", "of=profiles&as=nquads")) {
      assertThat(index.get("/v1/export?" + query).statusCode()).as(query).isEqualTo(400);
    }
  }

  @Test
  void onlyABrowsersDownloadOfFlatCsvHasAByteOrderMark() {
    String[] browser = {"Accept", "text/html,application/xhtml+xml,*/*;q=0.8"};
    assertThat(text("/v1/export?of=profiles&as=csv")).startsWith("site,state,");
    assertThat(new String(index.get("/v1/export?of=profiles&as=csv", browser).body(), UTF_8))
        .startsWith("\ufeffsite,state,");
    assertThat(new String(index.get("/v1/export?as=csv", browser).body(), UTF_8))
        .startsWith("domain,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"adjuncts", "profiles"})
  void parquetAndXlsxFilesAreWholeOverSeveralPages(String of, @TempDir Path folder)
      throws IOException, SQLException {
    var parquet = index.get("/v1/export?as=parquet&of=" + of);
    assertThat(parquet.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename=\"" + of + ".parquet\"");
    Path file = Files.write(folder.resolve(of), parquet.body());
    assertThat(DuckDb.query(file, "select count(*) from %s")).containsExactly("" + IDS.size());
    assertThat(Tables.texts(Tables.table(index.get("/v1/export?as=xlsx&of=" + of).body())))
        .hasSize(IDS.size() + 1);
  }

  private static List<String> avroIds(String route) throws IOException {
    var ids = new ArrayList<String>();
    var in = new ByteArrayInputStream(index.get(route).body());
    try (var file = new DataFileStream<>(in, new GenericDatumReader<GenericRecord>())) {
      assertThat(file.getSchema().toString()).doesNotContain("avro.java");
      file.forEach(record -> ids.add(record.get("adjunctId").toString()));
    }
    return ids;
  }

  private static String text(String route) {
    var answer = index.get(route);
    assertThat(answer.statusCode()).isEqualTo(200);
    return new String(answer.body(), UTF_8);
  }
}
