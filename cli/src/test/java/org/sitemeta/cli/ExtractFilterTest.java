package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.ExtractTest.business;
import static org.sitemeta.cli.ExtractTest.names;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Warc;

class ExtractFilterTest {
  @TempDir Path folder;

  @Test
  void eachFormatAndEachKindGivesJustItsShareOfAllRecords() throws IOException {
    Path sites = Outside.root().resolve("cli/src/main/resources/org/sitemeta/cli/demo/sites");
    Warc demo = new Warc();
    try (Stream<Path> files = Files.walk(sites)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        demo.response("https://" + sites.relativize(file), "200 OK", Files.readAllBytes(file));
      }
    }
    String warc = demo.save(folder.resolve("demo.warc"));
    List<JsonNode> all = Invocation.of("extract", warc).lines();
    for (String field : List.of("format", "kind")) {
      List<String> values = all.stream().map(each -> each.get(field).asText()).distinct().toList();
      assertThat(values).hasSizeGreaterThan(5);
      for (String value : values) {
        assertThat(Invocation.of("extract", warc, "--" + field, value).lines())
            .as(value)
            .isEqualTo(
                all.stream().filter(each -> each.get(field).asText().equals(value)).toList());
      }
    }
  }

  @Test
  void homePagesAndDomainsChooseByTheUrl() throws IOException {
    String warc =
        new Warc()
            .page("https://www.rope.test/", business("Rope"))
            .page("https://www.rope.test/shop", business("Rope shop"))
            .page("https://blog.rope.test/", business("Rope blog"))
            .page("https://xn--bcher-kva.test/", business("Books"))
            .page("https://tightrope.test/", business("Tightrope"))
            .save(folder.resolve("a.warc.gz"));
    Path list =
        Files.writeString(
            folder.resolve("list.csv"), "domain\nBücher.test\nblog.rope.test\n", UTF_8);

    assertThat(titles(warc, "--home-pages"))
        .containsExactly("Rope", "Rope blog", "Books", "Tightrope");
    assertThat(titles(warc, "--domains=rope.test"))
        .containsExactly("Rope", "Rope shop", "Rope blog");
    assertThat(titles(warc, "--domains=" + list)).containsExactly("Rope blog", "Books");
    assertThat(
            Invocation.of("extract", warc, "--domains=rope.test,a.test", "--home-pages").errors())
        .contains("Read 2 responses", "Skipped 3 responses by the filters");
  }

  @Test
  void aProfileFromHomePagesFollowsARedirectToAStartPageButReadsNoContactPage() throws IOException {
    String warc =
        new Warc()
            .page(
                "https://rope.test/en-GB/index.html",
                business("Rope") + "<a href=/contact>Contact</a>")
            .page("https://rope.test/contact", "<a href='tel:+12075550142'>Call us</a>")
            .redirect("https://rope.test/", "/en-GB/index.html")
            .save(folder.resolve("a.warc"));
    Invocation run = Invocation.of("extract", "--profiles", "--home-pages", warc);
    assertThat(names(run)).containsExactly("Rope");
    assertThat(run.output()).contains("\"phones\":[]");
  }

  @ParameterizedTest
  @CsvSource({
    "--format=jsonld, --threads=1, 2, none of smbmeta",
    "--kind=shop, --threads=1, 2, none of business",
    "--format=rss, --kind=business, 2, gives records of --format rss --kind business",
    "--kind=page, --profiles, 2, cannot go with --profiles",
    "--domains=none.txt, --threads=1, 1, none.txt: no such file",
    "--domains=rope, --threads=1, 2, is no file and no domain",
    "--home-pages, --threads=0, 2, --threads must be"
  })
  void aFilterThatCannotBeMeantIsRefused(String one, String other, int exit, String cause) {
    Invocation run = Invocation.of("extract", "-", one, other);
    assertThat(run.errors()).contains(cause);
    assertThat(run.exit()).isEqualTo(exit);
  }

  private static List<String> titles(String warc, String filter) {
    return Invocation.of("extract", warc, "--format=json-ld", filter).lines().stream()
        .map(record -> record.get("title").asText())
        .toList();
  }
}
