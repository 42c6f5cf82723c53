package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.ExtractTest.business;
import static org.sitemeta.cli.ExtractTest.names;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.testing.Warc;

/** Archives at URLs, on a server that misbehaves. */
class ExtractDownloadTest {
  private static final byte[] ARCHIVE =
      new Warc()
          .page("https://a.test/", business("Anchor"))
          .page("https://b.test/", business("Buoy"))
          .gzipped();
  private static final int CUT = ARCHIVE.length * 3 / 4;

  @TempDir Path folder;

  /** The Range and If-Range of each request that {@link #serve} has answered. */
  private final List<String> requests = new CopyOnWriteArrayList<>();

  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aDownloadResumesByRangeAndWaitsAsLongAsABusyServerAsks() {
    String url =
        serve(
            "/a.warc.gz",
            exchange -> send(exchange, "\"1\"", 0, CUT),
            exchange -> {
              exchange.getResponseHeaders().set("Retry-After", "2");
              exchange.sendResponseHeaders(503, -1);
            },
            exchange -> send(exchange, "\"1\"", CUT, ARCHIVE.length));
    Invocation run = Invocation.of("extract", "--profiles", url);
    assertThat(names(run)).containsExactly("Anchor", "Buoy");
    String resumed = "bytes=" + CUT + "- \"1\"";
    assertThat(requests).containsExactly("null null", resumed, resumed);
    assertThat(run.errors()).contains("answered 503; retrying in 2.0 s");
  }

  @Test
  void aServerThatKnowsNoRangesIsReadFromTheStartAgain() {
    String url =
        serve(
            "/a.warc.gz",
            exchange -> send(exchange, "W/\"1\"", 0, CUT),
            exchange -> send(exchange, "W/\"1\"", 0, ARCHIVE.length));
    assertThat(names(Invocation.of("extract", "--profiles", url)))
        .containsExactly("Anchor", "Buoy");
    assertThat(requests).containsExactly("null null", "bytes=" + CUT + "- null");
  }

  @Test
  void twoVersionsOfAFileAreNeverJoined() {
    String url =
        serve(
            "/a.warc.gz",
            exchange -> send(exchange, "\"1\"", 0, CUT),
            exchange -> send(exchange, "\"2\"", 0, ARCHIVE.length));
    Invocation run = Invocation.of("extract", url);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.errors()).contains("it changed on the server");
    assertThat(run.output()).contains("Anchor").doesNotContain("Buoy");
  }

  @Test
  void anArchiveThatFailsGetsNoFileAndOnlyThatIsFetchedByTheRerun() throws IOException {
    HttpHandler whole = exchange -> send(exchange, "\"1\"", 0, ARCHIVE.length);
    serve("/warc/1.warc.gz", whole);
    serve("/other/1.warc.gz", exchange -> send(exchange, "\"1\"", 0, CUT), whole);
    byte[] paths = Warc.gzip("warc/1.warc.gz\r\n\nother/1.warc.gz\n".getBytes(UTF_8));
    String list = Files.write(folder.resolve("warc.paths.gz"), paths).toString();
    Path out = folder.resolve("out");
    String[] command = {"extract", list, "--base-url", url(""), "--retries=0", "-o", out + "/"};

    Invocation first = Invocation.of(command);
    assertThat(first.exit()).isEqualTo(1);
    assertThat(first.errors()).contains("/other/1.warc.gz", "Could not read 1 archive");
    assertThat(out.toFile().list()).hasSize(1);

    assertThat(Invocation.of(command).exit()).isZero();
    assertThat(requests).hasSize(3);
    assertThat(out.toFile().listFiles())
        .hasSize(2)
        .allSatisfy(file -> assertThat(file).content().contains("Anchor", "Buoy"));
    assertThat(Invocation.of("extract", list).errors()).contains("--base-url");
  }

  @Test
  void aListAtCommonCrawlsOwnPlaceNeedsNoBaseUrlAndRedirectsAreFollowed() {
    serve("/mirror", exchange -> send(exchange, "\"1\"", 0, ARCHIVE.length));
    serve(
        "/crawl-data/C/1.warc.gz",
        exchange -> {
          exchange.getResponseHeaders().set("Location", "/mirror");
          exchange.sendResponseHeaders(302, -1);
        });
    String list =
        serve(
            "/crawl-data/C/warc.paths.gz",
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              String paths = "crawl-data/C/missing.warc.gz\ncrawl-data/C/1.warc.gz";
              exchange.getResponseBody().write(Warc.gzip(paths.getBytes(UTF_8)));
            });
    Invocation run = Invocation.of("extract", list);
    assertThat(run.output()).contains("Anchor", "Buoy");
    assertThat(run.errors()).contains("missing.warc.gz: the server answered 404");
  }

  /** Answers each request for the path with the next handler, and returns its URL. */
  private String serve(String path, HttpHandler... answers) {
    var left = List.of(answers).iterator();
    server.createContext(
        path,
        exchange -> {
          var headers = exchange.getRequestHeaders();
          requests.add(headers.getFirst("Range") + " " + headers.getFirst("If-Range"));
          left.next().handle(exchange);
          // With bytes missing this throws, and so the server breaks the connection.
          exchange.getResponseBody().close();
        });
    return url(path);
  }

  private String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Announces the archive from an offset to its end, and sends it up to another. */
  private static void send(HttpExchange exchange, String etag, int from, int to)
      throws IOException {
    exchange.getResponseHeaders().set("ETag", etag);
    if (from > 0) {
      String range = "bytes %d-%d/%d".formatted(from, ARCHIVE.length - 1, ARCHIVE.length);
      exchange.getResponseHeaders().set("Content-Range", range);
    }
    exchange.sendResponseHeaders(from > 0 ? 206 : 200, ARCHIVE.length - from);
    exchange.getResponseBody().write(ARCHIVE, from, to - from);
    exchange.getResponseBody().flush();
  }
}
