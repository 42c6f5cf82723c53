package org.sitemeta.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.embedded.Ports;

/** A small web of invented sites on loopback, served from the resources under {@code sites}. */
public final class DemoWeb implements AutoCloseable {
  private static final String ANSWERS_EVERY_PATH = "parked.test";
  private static final String ONLY_REFERRED_TO = "shore-birds.test";
  private static final String OVERLOADED = "overloaded.test";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "svg", "image/svg+xml",
          "xml", "application/xml",
          "xfml", "text/xml",
          "rss", "application/rss+xml",
          "atom", "application/atom+xml",
          "ibl", "application/xml+ibl",
          "json", "application/feed+json");

  private final List<String> targets;
  private final HttpServer server;

  // Bound and not listening: HTTPS is refused at once, and nobody else can take the port.
  private final Socket closedPort = new Socket();

  /** Starts the web on a free port. */
  public DemoWeb() throws IOException {
    byte[] list = Objects.requireNonNull(resource("targets.txt"));
    targets = new String(list, UTF_8).lines().toList();
    closedPort.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    // Else each answer waits 40 ms between its head and its body.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  /** Returns the domains to submit. */
  public List<String> targets() {
    return targets;
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** Returns the rules that lead every name here, so that nothing reaches the real web. */
  public List<String> connectTo() {
    return List.of(
        "*:80:" + Ports.LOOPBACK + ":" + port(),
        "*:443:" + Ports.LOOPBACK + ":" + closedPort.getLocalPort());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String host =
          Objects.toString(exchange.getRequestHeaders().getFirst("Host"), "")
              .toLowerCase(Locale.ROOT)
              .replaceAll("^www\\.|:\\d+$", "");
      // A 404 for a stranger would withdraw the records of a real site in the same data folder.
      if (host.equals(OVERLOADED) || !(targets.contains(host) || host.equals(ONLY_REFERRED_TO))) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_UNAVAILABLE, -1);
        return;
      }
      String path = exchange.getRequestURI().getRawPath();
      String file = path.equals("/") || host.equals(ANSWERS_EVERY_PATH) ? "/index.html" : path;
      byte[] body =
          file.matches("(?:/[a-z-]+)+\\.[a-z]+") ? resource("sites/" + host + file) : null;
      if (body == null) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
        return;
      }
      String type = TYPES.getOrDefault(file.substring(file.indexOf('.') + 1), "text/plain");
      exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
      exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static byte @Nullable [] resource(String name) throws IOException {
    try (InputStream in = DemoWeb.class.getResourceAsStream(name)) {
      return in == null ? null : in.readAllBytes();
    }
  }

  @Override
  public void close() throws IOException {
    server.stop(0);
    closedPort.close();
  }
}
