package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.Servers;

class WithoutKafkaIT {
  private final HttpClient http = HttpClient.newHttpClient();

  @Test
  void anIndexThatHasPostgresServesReadsAndSaysSo() throws Exception {
    Map<String, String> settings = Servers.shared().newDatabaseSettings();
    settings.put("kafka.bootstrap.servers", Ports.LOOPBACK + ":" + Ports.free());
    settings.put("sitemeta.http.port", "0");

    try (RunningService index = IndexService.start(settings)) {
      for (String path : List.of("/health/reads", "/v1/adjuncts", "/v1/domains", "/v1/stats")) {
        assertThat(status(index, path)).as(path).isEqualTo(200);
      }
      assertThat(status(index, "/health/readiness")).isEqualTo(503);
    }
  }

  private int status(RunningService index, String path) throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + index.port() + path);
    return http.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.discarding()).statusCode();
  }
}
