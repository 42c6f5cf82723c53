package org.sitemeta.index.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.http.HttpMethod;
import io.micronaut.web.router.Router;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.RawHttp;
import org.sitemeta.index.RawHttp.Answer;
import org.sitemeta.testing.Servers;

class AccessIT {
  private static final String TOKEN = "0123456789abcdef";
  private static final String BEARER = "Authorization: Bearer " + TOKEN;

  private static RunningService index;
  private static RawHttp http;

  @BeforeAll
  static void start() {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.api.token", TOKEN);
    settings.put("sitemeta.api.max-request-size", "4KiB");
    index = IndexService.start(settings);
    http = new RawHttp(index.port());
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @Test
  void everyRouteThatChangesAnythingAsksForTheToken() {
    List<String> changes =
        index
            .bean(Router.class)
            .uriRoutes()
            .filter(
                r -> r.getHttpMethod() != HttpMethod.GET && r.getHttpMethod() != HttpMethod.HEAD)
            .map(route -> route.getHttpMethod() + " " + route.getUriMatchTemplate())
            .filter(route -> !route.matches("POST /(registry.*|submit.*|uploads.*|dead-letters)"))
            .map(route -> route.replaceAll("\\{[^}]*}", "a.test"))
            .toList();
    assertThat(changes).contains("POST /v1/submissions", "POST /v1/dead-letters/replay");
    assertThat(changes)
        .allSatisfy(route -> assertThat(http.send(route, "").status()).as(route).isEqualTo(401));
    for (String form : List.of("/submit", "/submit/again", "/uploads/a/delete", "/dead-letters")) {
      assertThat(http.send("POST " + form, "list=a.test").status()).as(form).isEqualTo(403);
    }
  }

  @Test
  void aRefusalIsAProblemThatSaysWhatToSend() {
    Answer answer = http.send("POST /v1/submissions", "a.test");
    assertThat(answer.head()).contains("application/problem+json", "Bearer realm");
    assertThat(answer.json().path("detail").asText()).contains("Authorization: Bearer");
    assertThat(http.send("POST /v1/submissions", "a.test", BEARER).status()).isEqualTo(202);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/registry/../v1/submissions",
        "/registry/%2e%2e/v1/submissions",
        "//v1/submissions",
        "/v1/submissions/",
        "/v1/submissions?/registry/"
      })
  void noSpellingOfAPathSubmitsWithoutTheToken(String path) {
    assertThat(http.send("POST " + path, "a.test").status()).isBetween(400, 405);
  }

  @Test
  void anotherSiteCannotReadButAProbeCan() {
    assertThat(http.send("GET /v1/dead-letters", "", "Host: rebound.test").status()).isEqualTo(403);
    Answer foreign = http.send("GET /v1/dead-letters", "", "Origin: https://other.test");
    assertThat(foreign.status()).isEqualTo(403);
    assertThat(foreign.body()).contains("Another site");
    assertThat(http.send("GET /health/liveness", "", "Host: pod.test").status()).isEqualTo(200);
  }

  @Test
  void aLargeBodyIsRefusedHoweverItIsSent() throws IOException {
    String list = "a.test\n".repeat(1_000);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(list.getBytes(UTF_8));
    }
    String chunked = Integer.toHexString(list.length()) + "\r\n" + list + "\r\n0\r\n\r\n";
    String route = "POST /v1/submissions";
    assertThat(
            List.of(
                http.send(route, list, BEARER),
                http.send(route, chunked, BEARER, "Transfer-Encoding: chunked"),
                http.send(route, packed.toByteArray(), BEARER, "Content-Encoding: gzip")))
        .allSatisfy(
            answer -> {
              assertThat(answer.status()).isEqualTo(413);
              assertThat(answer.body()).contains("SITEMETA_API_MAX_REQUEST_SIZE");
            });
  }

  @Test
  void withoutATokenTheIndexDoesNotListenBeyondLoopback() {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.http.host", "0.0.0.0");
    assertThatThrownBy(() -> IndexService.start(settings).close())
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("SITEMETA_API_TOKEN");
  }
}
