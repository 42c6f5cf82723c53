package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Warc;

class ExtractTest {
  private static final String HTML = "200 OK\r\nContent-Type: text/html";

  @TempDir Path folder;

  @Test
  void eachPageIsReadUnderItsOwnUrlAndHeaders() throws IOException {
    byte[] gzipped = Warc.gzip(business("Chunked").getBytes(UTF_8));
    String chunk = new String(gzipped, ISO_8859_1);
    String chunks = "%x\r\n%s\r\n0\r\n\r\n".formatted(gzipped.length, chunk);
    Warc warc =
        new Warc()
            .record(
                "request", "http://a.test/", "application/http", "GET / HTTP/1.1".getBytes(UTF_8))
            .record("response", "dns:a.test", "text/dns", "a.test. 1 IN A".getBytes(UTF_8))
            .response(
                "<http://a.test/>", HTML + "; charset=koi8-r", business("Мука").getBytes("KOI8-R"))
            .response(
                "https://b.test/shop?page=2",
                HTML + "\r\nTransfer-Encoding: chunked\r\nContent-Encoding: gzip",
                chunks.getBytes(ISO_8859_1))
            .response(
                "https://c.test/",
                HTML + "\r\nTransfer-Encoding: chunked\r\nContent-Encoding: gzip",
                business("Stored decoded").getBytes(UTF_8))
            .record("response", "http://garbled.test/", "application/http", new byte[] {0, 1, 2})
            .response("http://gone.test/", "404 Not Found", business("Gone").getBytes(UTF_8))
            .record(
                "resource", "http://d.test/", "text/html", business("Resource").getBytes(UTF_8));

    assertThat(Invocation.of("extract", warc.save(folder.resolve("a.warc.gz"))).lines())
        .filteredOn(record -> record.get("format").asText().equals("json-ld"))
        .map(record -> record.get("sourceUrl").asText() + " " + record.get("title").asText())
        .containsExactly(
            "http://a.test/ Мука",
            "https://b.test/shop?page=2 Chunked",
            "https://c.test/ Stored decoded",
            "http://d.test/ Resource");
  }

  @Test
  void aSitesPagesMergeAcrossFilesInAnyOrderAndOnlyItsOwnPagesCount() throws IOException {
    String first =
        new Warc()
            .page("https://www.rope.test/contact", "<a href='tel:+12075550142'>Call us</a>")
            .page("https://www.rope.test/blog/a", "<a href='tel:+12075550199'>Call them</a>")
            .page("https://alone.test/contact", business("No home page"))
            .page("https://www.rope.test/en/", business("Rope") + "<a href=/contact>Contact</a>")
            .save(folder.resolve("1.warc"));
    String second =
        new Warc()
            .redirect("http://rope.test/", "https://www.rope.test/")
            .page("https://www.rope.test/", "<meta http-equiv=refresh content='0; url=/en/'>")
            .at("2020-01-01T00:00:00Z")
            .page("https://www.rope.test/en/", business("Older Rope"))
            .save(folder.resolve("2.warc"));

    List<JsonNode> profiles = Invocation.of("extract", "--profiles", first, second).lines();
    assertThat(profiles).hasSize(1);
    assertThat(profiles.get(0).get("name").asText()).isEqualTo("Rope");
    assertThat(profiles.get(0).get("url").asText()).isEqualTo("https://www.rope.test/en/");
    assertThat(profiles.get(0).get("phones")).hasToString("[\"+12075550142\"]");
    assertThat(Invocation.of("extract", "--profiles", second, first).lines()).isEqualTo(profiles);
  }

  @Test
  void redirectsAndErrorsGiveTheStatesOfALiveHarvest() throws IOException {
    String warc =
        new Warc()
            .redirect("http://old.test/", "https://new.test/")
            .page("https://new.test/", business("New"))
            .redirect("http://left.test/", "https://not-captured.test/")
            .response("https://wall.test/", "403 Forbidden", business("Wall").getBytes(UTF_8))
            .response("https://down.test/", "503 Busy", new byte[0])
            .redirect("https://loop.test/", "/a")
            .redirect("https://loop.test/a", "/")
            .response("https://two.test/", "404 Not Found", new byte[0])
            .page("https://www.two.test/", business("Two"))
            .save(folder.resolve("a.warc"));
    assertThat(Invocation.of("extract", "--profiles", warc).lines())
        .map(site -> String.join(" ", texts(site, "site", "state", "name", "movedTo")))
        .containsExactly(
            "old.test moved New new.test",
            "new.test ok New null",
            "left.test moved null not-captured.test",
            "wall.test blocked null null",
            "down.test unreachable null null",
            "loop.test unreachable null null",
            "two.test ok Two null");
  }

  @Test
  void theNewestCaptureWinsUnderAnySpellingAndThroughRevisits() throws IOException {
    String same = "identical-payload-digest";
    String old =
        new Warc()
            .at("2020-01-01T00:00:00Z")
            .page("https://spelling.test/", business("Old spelling"))
            .with("WARC-Payload-Digest: sha1:BACK")
            .page("https://back.test/", business("Changed back"))
            .page("https://cached.test/", business("Not modified"))
            .at("2021-01-01T00:00:00Z")
            .page("http://www.spelling.test/", business("New spelling"))
            .with("WARC-Payload-Digest: sha1:BETWEEN")
            .page("https://back.test/", business("Interim"))
            .response("https://cached.test/", "503 Busy", new byte[0])
            .save(folder.resolve("old.warc.gz"));
    String revisits =
        new Warc()
            .with("WARC-Payload-Digest: sha1:BACK")
            .revisit("https://back.test/", same)
            .revisit("https://cached.test/", "server-not-modified")
            .with("WARC-Payload-Digest: sha1:BACK")
            .revisit("https://by-digest.test/", same)
            .with("WARC-Refers-To-Target-URI: https://back.test/")
            .with("WARC-Refers-To-Date: 2021-01-01T00:00:00Z")
            .revisit("https://by-date.test/", same)
            .with("WARC-Payload-Digest: sha1:ELSEWHERE")
            .revisit("https://no-original.test/", same)
            .save(folder.resolve("revisits.warc.gz"));
    assertThat(Invocation.of("extract", "--profiles", revisits, old).lines())
        .map(site -> String.join(" ", texts(site, "site", "name")))
        .containsExactly(
            "back.test Changed back",
            "cached.test Not modified",
            "by-digest.test Changed back",
            "by-date.test Interim",
            "spelling.test New spelling");
  }

  @Test
  void aPageThatIsGoneOrMovedUnderAnotherSpellingStaysOnlyWithinOneCrawl() throws IOException {
    Warc warc = new Warc().at("2019-01-01T00:00:00Z");
    for (String site : List.of("gone", "moved", "busy", "apex")) {
      warc.page("http://" + site + ".test/", business("Old"));
    }
    warc.redirect("http://back.test/", "https://host.test/back")
        .at("2019-01-01T01:00:00Z")
        .response("https://apex.test/", "404 Not Found", new byte[0])
        .at("2022-01-01T00:00:00Z")
        .page("https://back.test/", business("Rope"))
        .at("2024-01-01T00:00:00Z")
        .page("https://host.test/back", business("Host"))
        .response("https://gone.test/", "410 Gone", new byte[0])
        .redirect("https://moved.test/", "https://other.test/")
        .response("https://busy.test/", "503 Busy", new byte[0]);

    assertThat(Invocation.of("extract", "--profiles", warc.save(folder.resolve("a.warc"))).lines())
        .map(site -> String.join(" ", texts(site, "site", "name", "movedTo")))
        .containsExactly(
            "gone.test null null",
            "moved.test null other.test",
            "busy.test Old null",
            "apex.test Old null",
            "back.test Rope null");
  }

  @Test
  void aFileThatIsCutOffOrNoArchiveIsNamedAndCostsNoOtherPage() throws IOException {
    byte[] two =
        new Warc()
            .page("http://a.test/", business("Anchor"))
            .page("http://b.test/", "<p>b")
            .bytes();
    Path cut = Files.write(folder.resolve("cut.warc"), Arrays.copyOf(two, two.length - 6));
    Path page = Files.writeString(folder.resolve("page.html"), business("Buoy"));
    String whole =
        new Warc().page("http://c.test/", business("Cleat")).save(folder.resolve("c.warc"));

    Invocation run = Invocation.of("extract", "--profiles", "" + cut, "" + page, "none", whole);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.output()).contains("\"name\":\"Anchor\"", "\"name\":\"Cleat\"");
    assertThat(run.errors())
        .contains(
            "cut.warc: the record at byte",
            "is cut off",
            "Lost 1 damaged record",
            "page.html: it is no WARC",
            "none: no such file");
  }

  @ParameterizedTest
  @CsvSource({"p.csv, 'site,'", "p.PARQUET, PAR1", "p.xlsx, PK", "p.avro, Obj", "p.ndjson, {"})
  void theFilesEndingChoosesItsFormat(String name, String start) throws IOException {
    Path file = folder.resolve(name);
    assertThat(Invocation.of("extract", "--profiles", onePage(), "-o", "" + file).exit()).isZero();
    assertThat(Files.readString(file, ISO_8859_1)).startsWith(start);
  }

  @Test
  void noEndingSilentlyGetsAnotherFormat() throws IOException {
    String warc = onePage();
    Map.of("p.xls", 2, "p.jsonl.gz", 2, "p.nq", 2, "p.out", 0)
        .forEach(
            (name, exit) -> {
              Path file = folder.resolve(name);
              Invocation run = Invocation.of("extract", "--profiles", warc, "-o", "" + file);
              assertThat(run.exit()).as(run.errors()).isEqualTo(exit);
              assertThat(run.errors()).contains("jsonl", "--as");
              assertThat(Files.exists(file)).isEqualTo(exit == 0);
            });
  }

  @ParameterizedTest
  @CsvSource({"a.warc", "a.warc.gz"})
  void parseRefusesAnArchiveAndNamesExtract(String name) throws IOException {
    String warc = new Warc().page("http://a.test/", business("Anchor")).save(folder.resolve(name));
    Invocation run = Invocation.of("parse", warc);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.errors()).contains("sitemeta extract");
    assertThat(run.output()).contains("\"records\":[]", "warc-file");
  }

  private String onePage() throws IOException {
    return new Warc().page("http://a.test/", business("Anchor")).save(folder.resolve("one.warc"));
  }

  private static List<String> texts(JsonNode object, String... fields) {
    return Arrays.stream(fields).map(field -> object.get(field).asText()).toList();
  }

  static List<String> names(Invocation profiles) {
    return profiles.lines().stream().map(profile -> profile.get("name").asText()).toList();
  }

  static String business(String name) {
    return """
        <!DOCTYPE html><title>%s</title><script type="application/ld+json">
        {"@context": "https://schema.org", "@type": "Store", "name": "%s", "url": "/"}</script>
        <p>We sell rope, paint and bronze screws for wooden boats, and have done so for years.</p>
        """
        .formatted(name, name);
  }
}
