package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The index's HTTP API, through a client that shares no code with the command's. */
public record Api(String url) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public JsonNode get(String path) {
    HttpResponse<String> answer = send(HttpRequest.newBuilder(URI.create(url + path)));
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return Packaged.json(answer.body());
  }

  public void submit(String lines) {
    HttpResponse<String> answer =
        send(
            HttpRequest.newBuilder(URI.create(url + "/v1/submissions"))
                .header("Content-Type", "text/plain")
                .POST(BodyPublishers.ofString(lines)));
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
  }

  /** Sends a request without a body, and returns the answer's status. */
  public int status(String method, String path) {
    return send(HttpRequest.newBuilder(URI.create(url + path))
            .method(method, BodyPublishers.noBody()))
        .statusCode();
  }

  /** Returns the adjuncts that match a query such as {@code domain=a.test}, by their keys. */
  public Map<String, JsonNode> adjuncts(String query) {
    Map<String, JsonNode> adjuncts = new TreeMap<>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = get("/v1/adjuncts?limit=1000&" + query + cursor);
      for (JsonNode item : page.get("items")) {
        adjuncts.put(item.get("domain").asText() + "/" + item.get("adjunctId").asText(), item);
      }
      cursor = page.get("next").isNull() ? null : "&cursor=" + page.get("next").asText();
    }
    return adjuncts;
  }

  /** Waits for an answer, perhaps a problem document, that meets the condition. */
  public JsonNode awaitAnswer(String path, Predicate<JsonNode> condition) {
    return await(path)
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> Packaged.json(send(HttpRequest.newBuilder(URI.create(url + path))).body()),
            condition);
  }

  public JsonNode awaitDone(String domain) {
    return awaitAnswer(
        "/v1/domains/" + domain, status -> status.path("state").asText().equals("done"));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) {
    try {
      return CLIENT.send(request.timeout(Duration.ofMinutes(1)).build(), BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
