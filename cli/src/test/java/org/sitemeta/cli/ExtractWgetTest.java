package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.ExtractTest.business;
import static org.sitemeta.cli.ExtractTest.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.Warc;

/** Archives that the real wget writes. */
class ExtractWgetTest {
  @TempDir Path folder;

  @Test
  void chunksGzipRedirectsAndRevisitsAreRead() {
    try (LoopbackWeb web = new LoopbackWeb()) {
      web.redirect("rope.test/", "/en/");
      web.handle(
          "rope.test/en/",
          exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            String page = business("Rope") + "<a href=/contact>Contact</a>";
            exchange.getResponseBody().write(Warc.gzip(page.getBytes(UTF_8)));
            exchange.close();
          });
      web.serve("rope.test/contact", "text/html", "<a href='tel:+12075550142'>Call us</a>");
      wget(web, "--warc-file=first", "--warc-cdx");
      wget(web, "--warc-file=second", "--warc-dedup=first.cdx", "--no-warc-compression");
    }

    Invocation first = Invocation.of("extract", "--profiles", folder + "/first.warc.gz");
    assertThat(names(first)).containsExactly("Rope");
    assertThat(first.output()).contains("\"url\":\"http://rope.test/en/\"", "+12075550142");

    Invocation both = Invocation.of("extract", "--profiles", "" + folder);
    assertThat(both.errors()).containsPattern("Found \\d revisits");
    assertThat(both.lines()).isEqualTo(first.lines());
  }

  @Test
  void theRestOfAResumedDownloadAndTheAnswerToAHeadHideNoPage() {
    byte[] page = (business("Rope") + "<p>The end").getBytes(UTF_8);
    int cut = page.length - 5;
    try (LoopbackWeb web = new LoopbackWeb()) {
      web.handle(
          "rope.test/",
          exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            if (exchange.getRequestMethod().equals("HEAD")) {
              exchange.sendResponseHeaders(200, -1);
            } else if (exchange.getRequestHeaders().containsKey("Range")) {
              String range = "bytes %d-%d/%d".formatted(cut, page.length - 1, page.length);
              exchange.getResponseHeaders().set("Content-Range", range);
              exchange.sendResponseHeaders(206, page.length - cut);
              exchange.getResponseBody().write(page, cut, page.length - cut);
            } else {
              exchange.sendResponseHeaders(200, page.length);
              exchange.getResponseBody().write(page, 0, cut);
              exchange.getResponseBody().flush();
            }
            // With bytes missing this throws, and so the server breaks the connection.
            exchange.getResponseBody().close();
          });
      web.serve("rope.test/contact", "text/html", "<p>Call us");
      wget(web, "--warc-file=first", "--tries=2", "--waitretry=0");
      wget(web, "--warc-file=second", "--method=HEAD", "--no-http-keep-alive");
      assertThat(web.requests("rope.test/")).hasSize(3);
    }

    assertThat(names(Invocation.of("extract", "--profiles", "" + folder))).containsExactly("Rope");
  }

  /** The loopback web is its proxy, so that no name is looked up. */
  private void wget(LoopbackWeb web, String... options) {
    List<String> command = new ArrayList<>(List.of("" + Outside.program("wget"), "--no-config"));
    command.add("--tries=1");
    command.addAll(List.of(options));
    command.addAll(List.of("-O", "pages", "http://rope.test/", "http://rope.test/contact"));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("http_proxy", "http://127.0.0.1:" + web.port());
    try (Program wget = new Program(builder)) {
      assertThat(wget.awaitExit()).as(wget.errors()).isZero();
    }
  }
}
