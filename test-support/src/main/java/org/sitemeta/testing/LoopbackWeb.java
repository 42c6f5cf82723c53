package org.sitemeta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.sitemeta.embedded.Ports;

/**
 * Sites on one loopback port, told apart by the Host header. A place is written without scheme or
 * port, as {@code shop.test/smbmeta.xml} or {@code shop.test/?page=2}. Any other answers 404.
 */
public final class LoopbackWeb implements AutoCloseable {
  /** A request that arrived. */
  public record Request(String place, Headers headers, Instant at) {}

  static {
    // Else each answer waits 40 ms between its head and its body.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, HttpHandler> places = new ConcurrentHashMap<>();
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();

  /** Starts an empty web on a free port. */
  public LoopbackWeb() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** Returns the rules that lead every name here. HTTPS meets a closed port, and fails at once. */
  public List<String> connectTo() {
    return connectTo(port());
  }

  /** Returns the rules that lead every name to a plain HTTP server on this loopback port. */
  public static List<String> connectTo(int port) {
    return List.of(
        "*:80:" + Ports.LOOPBACK + ":" + port, "*:443:" + Ports.LOOPBACK + ":" + Ports.free());
  }

  public LoopbackWeb serve(String place, String contentType, String body) {
    return serve(place, contentType, body.getBytes(UTF_8));
  }

  public LoopbackWeb serve(String place, String contentType, byte[] body) {
    return handle(
        place,
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", contentType);
          exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
          exchange.getResponseBody().write(body);
        });
  }

  public LoopbackWeb status(String place, int status) {
    return handle(place, exchange -> exchange.sendResponseHeaders(status, -1));
  }

  public LoopbackWeb redirect(String place, String location) {
    return handle(
        place,
        exchange -> {
          exchange.getResponseHeaders().set("Location", location);
          exchange.sendResponseHeaders(301, -1);
        });
  }

  /** Answers a place in any way. The handler may block, and need not close the exchange. */
  public LoopbackWeb handle(String place, HttpHandler handler) {
    places.put(place, handler);
    return this;
  }

  public LoopbackWeb remove(String place) {
    places.remove(place);
    return this;
  }

  /** Returns the requests so far, oldest first. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  public List<Request> requests(String place) {
    return requests.stream().filter(request -> request.place().equals(place)).toList();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String host = Objects.toString(exchange.getRequestHeaders().getFirst("Host"), "");
      // A client that takes this for its proxy sends the whole URL.
      String resource = exchange.getRequestURI().toString().replaceFirst("^http://[^/]*", "");
      String place = host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "") + resource;
      requests.add(new Request(place, exchange.getRequestHeaders(), Instant.now()));
      places.getOrDefault(place, absent -> absent.sendResponseHeaders(404, -1)).handle(exchange);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
