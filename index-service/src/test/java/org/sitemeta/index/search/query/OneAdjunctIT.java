package org.sitemeta.index.search.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Adjunct;

class OneAdjunctIT {
  private static final String ROUTE = "/v1/domains/shop.test/adjuncts/a";
  private static StoredIndex index;

  @BeforeAll
  static void store() {
    index = StoredIndex.empty();
    index.put(StoredIndex.adjunct("a"));
  }

  @Test
  void jsonHasEveryFieldAloneAndOnAPage() {
    JsonNode adjunct = index.json(ROUTE);
    assertThat(adjunct.fieldNames())
        .toIterable()
        .containsExactlyElementsOf(
            Adjunct.getClassSchema().getFields().stream().map(Schema.Field::name).toList());
    assertThat(adjunct.get("changedAt").asText()).isEqualTo("1970-01-01T00:00:00.000Z");
    assertThat(index.json("/v1/domains/shop.test/adjuncts").at("/items/0")).isEqualTo(adjunct);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          */*                                             | application/json    | {"domain"
          text/html,application/xml;q=0.9,*/*;q=0.8       | application/json    | {"domain"
          application/ld+json                             | application/ld+json | {"@context"
          application/ld+json;profile="urn:any", */*      | application/ld+json | {"@context"
          application/json;q=0, application/*             | application/ld+json | {"@context"
          application/json;q=0.5, Application/N-Quads     | application/n-quads | <urn:
          """)
  void acceptChoosesTheForm(String accept, String type, String start) {
    HttpResponse<byte[]> answer = index.get(ROUTE, "Accept", accept);
    assertThat(answer.headers().firstValue("Content-Type")).hasValue(type);
    assertThat(answer.headers().allValues("Vary")).contains("Accept");
    assertThat(new String(answer.body(), UTF_8)).startsWith(start);
  }

  @Test
  void aLinkCanNameTheForm() {
    assertThat(index.get(ROUTE + "?as=nquads", "Accept", "text/html").headers().map())
        .extractingByKey("content-type")
        .hasToString("[application/n-quads]");
  }

  @Test
  void whatIsNotThereIsAProblem() {
    assertThat(index.get(ROUTE, "Accept", "text/turtle").statusCode()).isEqualTo(406);
    assertThat(index.json(ROUTE + "b", 404).get("detail").asText()).contains("no adjunct \"ab\"");
    assertThat(index.get("/v1/domains/other.test/adjuncts/a").statusCode()).isEqualTo(404);
  }
}
