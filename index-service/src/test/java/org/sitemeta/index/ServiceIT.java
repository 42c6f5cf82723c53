package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.json.JsonMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.TargetStatus;
import org.sitemeta.testing.Servers;

class ServiceIT {
  private static RunningService index;

  @BeforeAll
  static void start() {
    index = IndexService.start(Servers.shared().newSettings());
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @Test
  void anErrorIsAProblemDocument() throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + index.port() + "/v1/nothing");
    HttpResponse<String> answer =
        HttpClient.newHttpClient()
            .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    assertThat(answer.headers().firstValue("Content-Type")).hasValue("application/problem+json");
    assertThat(answer.body()).contains("\"status\":404");
  }

  @Test
  void jsonHasEveryFieldAndTimesToTheMillisecond() throws Exception {
    assertThat(
            index
                .bean(JsonMapper.class)
                .writeValueAsString(List.of(new TargetStatus("a.test", null), Instant.EPOCH)))
        .isEqualTo("[{\"target\":\"a.test\",\"reference\":null},\"1970-01-01T00:00:00.000Z\"]");
  }

  @Test
  void anUnknownFormatIsRefusedAtTheStart() {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.formats", "sitemap,smbmeat");

    assertThatThrownBy(() -> IndexService.start(settings))
        .hasMessageContaining("names \"smbmeat\"");
  }

  @Test
  void badDataIsRefusedAndAnyOtherFaultPasses() {
    Database database = index.bean(Database.class);
    assertThatThrownBy(() -> database.transaction(c -> Sql.update(c, "select ?::text", "\0")))
        .isInstanceOf(InvalidMessageException.class);
    assertThatThrownBy(
            () ->
                database.request(
                    c -> Sql.update(c, "select pg_terminate_backend(pg_backend_pid())")))
        .isInstanceOf(TransientFailureException.class);
  }
}
