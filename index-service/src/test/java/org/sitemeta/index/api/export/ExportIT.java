package org.sitemeta.index.api.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.io.ByteArrayInputStream;
import java.io.IOException;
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
import org.sitemeta.index.search.query.StoredIndex;

class ExportIT {
  private static final List<String> IDS =
      IntStream.range(0, 2_100).mapToObj(i -> "id" + i).sorted().toList();

  private static StoredIndex index;

  @BeforeAll
  static void store() {
    index = StoredIndex.empty();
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
    assertThat(text("/v1/export?q=id7")).hasLineCount(1);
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
