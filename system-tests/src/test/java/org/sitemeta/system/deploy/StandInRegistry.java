package org.sitemeta.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import org.sitemeta.common.content.PlainJson;

/** A company's registry: behind TLS and a password, with ids that are not the bundled ones. */
final class StandInRegistry implements AutoCloseable {
  static final int FIRST_ID = 100_001;

  private final HttpsServer server;
  private final String authorization;
  private final List<String> schemas = new CopyOnWriteArrayList<>();
  private final Map<String, Integer> subjects = new ConcurrentHashMap<>();
  private volatile boolean away;

  StandInRegistry(SSLContext tls, String userInfo) throws IOException {
    authorization = "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
    server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "https://127.0.0.1:" + server.getAddress().getPort();
  }

  Set<String> subjects() {
    return subjects.keySet();
  }

  void setAway(boolean away) {
    this.away = away;
  }

  synchronized int register(String schema) {
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    return FIRST_ID + schemas.indexOf(schema);
  }

  private void answer(HttpExchange call) throws IOException {
    String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
    String[] path = call.getRequestURI().getPath().split("/", -1);
    if (away) {
      reply(call, 503, Map.of("message", "away"));
    } else if (!authorization.equals(call.getRequestHeaders().getFirst("Authorization"))) {
      reply(call, 401, Map.of("error_code", 401));
    } else if (path[1].equals("schemas")) {
      int index = Integer.parseInt(path[3]) - FIRST_ID;
      boolean known = index >= 0 && index < schemas.size();
      reply(
          call,
          known ? 200 : 404,
          known ? Map.of("schema", schemas.get(index)) : Map.of("error_code", 40403));
    } else {
      if (path.length == 4) {
        subjects.put(path[2], register(Http.parse(body).path("schema").asText()));
      }
      Integer id = subjects.get(path[2]);
      reply(
          call,
          id == null ? 404 : 200,
          id == null ? Map.of("error_code", 40401) : Map.of("id", id));
    }
  }

  private static void reply(HttpExchange call, int status, Object json) throws IOException {
    try (call) {
      byte[] body = PlainJson.of(json).getBytes(UTF_8);
      call.sendResponseHeaders(status, body.length);
      call.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
