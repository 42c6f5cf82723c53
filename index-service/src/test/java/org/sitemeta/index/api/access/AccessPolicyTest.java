package org.sitemeta.index.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpRequest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

class AccessPolicyTest {
  private static final String TOKEN = "api.token=old-0123456789abcd,new-0123456789abcd";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POST /v1/submissions |                                                       | 200
          GET /v1/stats        | Host: [::1]:8080                                      | 200
          GET /v1/stats        | Host: LocalHost.:8080                                 | 200
          GET /v1/stats        | Host: proxy.test                                      | 200
          GET /v1/stats        | Host: rebound.test:8080                               | 403
          GET /v1/stats        | Host: 127.0.0.1.rebound.test                          | 403
          GET /prometheus      | Host: pod.test                                        | 200
          POST /submit         | Origin: http://localhost:8080                         | 200
          POST /submit         | Origin: https://proxy.test                            | 200
          POST /submit         | Origin: http://localhost:3000                         | 403
          POST /v1/submissions | Origin: null                                          | 403
          GET /v1/adjuncts     | Origin: https://other.test                            | 403
          GET /v1/adjuncts     | Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: script    | 403
          GET /                | Sec-Fetch-Site: same-site; Sec-Fetch-Dest: iframe     | 403
          GET /                | Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: document  | 200
          POST /submit         | Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: document  | 403
          """)
  void onLoopbackOnlyOtherSitesAreKeptOut(String request, String headers, int status) {
    assertThat(status("api.hosts=proxy.test", request, headers)).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET /v1/stats               | Host: any.test                           | 200
          POST /registry/subjects/s   |                                          | 200
          DELETE /registry/subjects/s |                                          | 401
          POST /v1/submissions        |                                          | 401
          POST /prometheus            |                                          | 401
          PATCH /not/yet/written      |                                          | 401
          POST /v1/submissions        | Authorization: Bearer old-0123456789abcd | 200
          POST /v1/submissions        | Authorization: bearer new-0123456789abcd | 200
          POST /v1/submissions        | Authorization: Bearer new-0123456789abc  | 401
          POST /v1/submissions        | Basic me:new-0123456789abcd              | 401
          """)
  void onANetworkEveryChangeNeedsTheBearerToken(String request, String headers, int status) {
    assertThat(status("http.host=0.0.0.0 " + TOKEN, request, headers)).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET /health/readiness     |                                          | 200
          GET /                     |                                          | 401
          POST /registry/subjects/s |                                          | 401
          POST /submit/progress     |                                          | 401
          GET /                     | Authorization: Basic %%%                 | 401
          GET /                     | Basic me:wrong                           | 401
          GET /                     | Basic :new-0123456789abcd                | 200
          POST /registry/subjects/s | Basic me:read-0123456789abc              | 200
          GET /v1/stats             | Authorization: Bearer read-0123456789abc | 200
          DELETE /v1/domains/a.test | Authorization: Bearer read-0123456789abc | 403
          POST /submit              | Basic me:new-0123456789abcd; Origin: null | 403
          """)
  void readsCanNeedATokenToo(String request, String headers, int status) {
    assertThat(status("api.read-token=read-0123456789abc " + TOKEN, request, headers))
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "http.host=0.0.0.0, set SITEMETA_API_TOKEN",
    "http.host=::, set SITEMETA_API_TOKEN",
    "api.protect-reads=true, needs SITEMETA_API_TOKEN",
    "api.token=s3cret, at least 16",
    "api.hosts=https://proxy.test, SITEMETA_API_HOSTS",
  })
  void unsafeSettingsAreRefusedByName(String settings, String message) {
    assertThatThrownBy(() -> access(settings))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("s3cret");
  }

  private static AccessPolicy access(String settings) {
    Map<String, String> properties = new HashMap<>();
    for (String setting : settings.split(" ", 0)) {
      String[] parts = setting.split("=", 2);
      properties.put("sitemeta." + parts[0], parts[1]);
    }
    return new AccessPolicy(Settings.of(properties));
  }

  private static int status(String settings, String line, String headers) {
    String[] words = line.split(" ", 2);
    MutableHttpRequest<?> request = HttpRequest.create(HttpMethod.parse(words[0]), words[1]);
    request.header("Host", "localhost:8080");
    for (String header : headers == null ? new String[0] : headers.split("; ", 0)) {
      if (header.startsWith("Basic ")) {
        byte[] pair = header.substring(6).getBytes(UTF_8);
        request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
      } else {
        String[] parts = header.split(": ", 2);
        request.getHeaders().set(parts[0], parts[1]);
      }
    }
    AccessPolicy.Denial denial = access(settings).check(request);
    return denial == null ? 200 : denial.status().getCode();
  }
}
