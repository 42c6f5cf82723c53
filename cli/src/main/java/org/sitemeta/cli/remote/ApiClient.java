package org.sitemeta.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.common.settings.SettingException;

/**
 * The HTTP API of a running system. Each failure is a {@link CommandException} that names its
 * cause, and an answer other than 2xx is a {@link ProblemException}.
 */
public final class ApiClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String JSON_TYPE = "application/json";
  private static final Duration CONNECT_TIME = Duration.ofSeconds(10);
  private static final int PROBLEM_BYTES = 1 << 16;

  private final String base;
  private final @Nullable String token;
  private final Duration silence;

  /** Takes a URL, perhaps with a path in front of the routes, or a host and port. */
  public ApiClient(String url, @Nullable String token) {
    this(base(url), token == null ? null : token.strip(), Duration.ofMinutes(2));
    if (this.token != null && !this.token.matches("[ -~]*")) {
      throw new SettingException("the API token may hold only printable ASCII");
    }
  }

  private ApiClient(String base, @Nullable String token, Duration silence) {
    this.base = base;
    this.token = token;
    this.silence = silence;
  }

  /** Returns the same server, for requests whose answer may take any time. */
  public ApiClient withoutTimeLimit() {
    return new ApiClient(base, token, Duration.ZERO);
  }

  public JsonNode get(RequestPath route) {
    return json(send("GET", route, JSON_TYPE, null));
  }

  /** Returns null where the server answers 404. */
  public @Nullable JsonNode find(RequestPath route) {
    try {
      return get(route);
    } catch (ProblemException e) {
      if (e.status() == HttpURLConnection.HTTP_NOT_FOUND) {
        return null;
      }
      throw e;
    }
  }

  public JsonNode delete(RequestPath route) {
    return json(send("DELETE", route, JSON_TYPE, null));
  }

  public JsonNode post(RequestPath route) {
    return json(send("POST", route, JSON_TYPE, new byte[0]));
  }

  public JsonNode post(RequestPath route, String json) {
    return json(send("POST", route, JSON_TYPE, json.getBytes(UTF_8)));
  }

  public JsonNode postBytes(RequestPath route, byte[] body) {
    return json(send("POST", route, JSON_TYPE, body, "application/octet-stream"));
  }

  /** Returns an answer's body as it arrives. The caller closes it. */
  public InputStream open(RequestPath route, String accept) {
    return send("GET", route, accept, null);
  }

  /** As {@link #open}, for a file that a POST makes. */
  public InputStream download(RequestPath route) {
    return send("POST", route, "*/*", new byte[0]);
  }

  /** Follows a list of {@code {items, next}} for as long as {@code more} returns true. */
  public void items(RequestPath route, Predicate<JsonNode> more) {
    String cursor = null;
    do {
      JsonNode page = get(route.with("cursor", cursor));
      for (JsonNode item : page.path("items")) {
        if (!more.test(item)) {
          return;
        }
      }
      cursor = page.path("next").textValue();
    } while (cursor != null);
  }

  @Override
  public String toString() {
    return base;
  }

  private InputStream send(
      String method, RequestPath route, String accept, byte @Nullable [] body) {
    return send(method, route, accept, body, JSON_TYPE);
  }

  // This client starts in a third of the time that java.net.http takes.
  private InputStream send(
      String method, RequestPath route, String accept, byte @Nullable [] body, String bodyType) {
    try {
      var request = (HttpURLConnection) URI.create(base + route).toURL().openConnection();
      request.setRequestMethod(method);
      request.setInstanceFollowRedirects(false);
      request.setConnectTimeout((int) CONNECT_TIME.toMillis());
      request.setReadTimeout((int) silence.toMillis());
      request.setRequestProperty("Accept", accept);
      if (token != null) {
        request.setRequestProperty("Authorization", "Bearer " + token);
      }
      if (body != null) {
        request.setRequestProperty("Content-Type", bodyType);
        request.setDoOutput(true);
        try (OutputStream out = request.getOutputStream()) {
          out.write(body);
        }
      }
      if (request.getResponseCode() / 100 != 2) {
        throw problem(request);
      }
      return request.getInputStream();
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private JsonNode json(InputStream body) {
    try (body) {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new CommandException(base + " does not answer in JSON: is it sitemeta's index?", e);
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private ProblemException problem(HttpURLConnection answer) throws IOException {
    int status = answer.getResponseCode();
    String detail = base + " answers " + status + " to " + answer.getURL().getPath();
    try (InputStream body = answer.getErrorStream()) {
      if (body != null && String.valueOf(answer.getContentType()).contains("problem+json")) {
        detail = JSON.readTree(body.readNBytes(PROBLEM_BYTES)).path("detail").asText(detail);
      }
    }
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      detail += " (give the API token with --token or SITEMETA_API_TOKEN)";
    } else if (status / 100 == 3) {
      detail += " and points to " + answer.getHeaderField("Location");
    }
    return new ProblemException(status, detail);
  }

  private CommandException unreachable(IOException fault) {
    if (fault instanceof ConnectException) {
      return new CommandException(
          "nothing answers at " + base + ": start `sitemeta up`, or name a server with --server",
          fault);
    }
    String cause = fault instanceof UnknownHostException ? "unknown host" : fault.getMessage();
    return new CommandException("no answer from " + base + ": " + cause, fault);
  }

  private static String base(String url) {
    String base = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
    String expected = "the server must be a URL such as http://127.0.0.1:8080, not \"" + url + '"';
    try {
      URI uri = new URI(base);
      if (!base.matches("(?i)https?://[^?#@]+") || uri.getPort() > 65_535) {
        throw new SettingException(expected);
      }
      return base;
    } catch (URISyntaxException e) {
      throw new SettingException(expected + ": " + e.getReason());
    }
  }
}
