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

  /** The loopback web is its proxy, so that no name is looked up. */
  private void wget(LoopbackWeb web, String... options) {
    List<String> command = new ArrayList<>(List.of("" + Outside.program("wget"), "--no-config"));
    command.addAll(List.of(options));
    command.addAll(
        List.of("--tries=1", "-O", "pages", "http://rope.test/", "http://rope.test/contact"));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("http_proxy", "http://127.0.0.1:" + web.port());
    try (Program wget = new Program(builder)) {
      assertThat(wget.awaitExit()).as(wget.errors()).isZero();
    }
  }
}
