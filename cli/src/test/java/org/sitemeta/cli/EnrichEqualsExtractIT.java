package org.sitemeta.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;
import org.sitemeta.common.content.RefreshRedirect;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Warc;

/** Real company pages give the same profiles from an archive as through the whole pipeline. */
class EnrichEqualsExtractIT {
  /** A row's own columns, and what only a store gives a profile. */
  private static final List<String> ONLY_LIVE =
      List.of("website", "reason", "version", "changedAt", "changes");

  @Test
  void enrichGivesTheProfilesThatExtractGives(@TempDir Path folder) throws IOException {
    Path companies = Outside.shared("companies");
    try (LoopbackWeb web = new LoopbackWeb()) {
      Set<String> sites = new TreeSet<>();
      Warc served = new Warc();
      for (String archive : List.of("home.warc.gz", "contact.warc.gz")) {
        serve(companies.resolve(archive), web, served, sites);
      }
      String warc = served.save(folder.resolve("served.warc"));
      Map<String, JsonNode> extracted = bySite(Invocation.of("extract", "--profiles", warc));

      // Every name leads to the loopback web, whatever the pages link to.
      List<String> command = new ArrayList<>(List.of("enrich", "-", "--as=jsonl"));
      command.addAll(List.of("--host-delay-ms=0", "--retries=0"));
      web.connectTo().forEach(rule -> command.add("--connect-to=" + rule));
      String table = "website\n" + String.join("\n", sites);
      Map<String, JsonNode> enriched =
          bySite(Invocation.withInput(table, command.toArray(String[]::new)));

      assertThat(enriched.keySet()).hasSizeGreaterThan(1_000).isEqualTo(sites);
      assertThat(enriched.values().stream().filter(site -> site.hasNonNull("name")).count())
          .isGreaterThan(800);
      List<String> differing =
          enriched.keySet().stream()
              .filter(site -> !enriched.get(site).equals(extracted.get(site)))
              .toList();
      for (String site : differing) {
        assertThat(enriched.get(site)).as("of %s", differing).isEqualTo(extracted.get(site));
      }
    }
  }

  /**
   * The loopback web speaks only plain HTTP. So the archive is written again with such URLs, and
   * with a failure wherever a page leads on to HTTPS.
   */
  private static void serve(Path archive, LoopbackWeb web, Warc served, Set<String> sites)
      throws IOException {
    try (WarcReader reader = new WarcReader(archive)) {
      for (WarcRecord record : reader) {
        if (record instanceof WarcResponse response) {
          String site = WebUrl.parse(response.target()).site();
          String type = response.http().headers().first("Content-Type").orElseThrow();
          byte[] body = response.http().body().stream().readAllBytes();
          if (sites.add(site)) {
            web.serve(site + "/", type, body);
            served.response("http://" + site + "/", "200 OK\r\nContent-Type: " + type, body);
            WebUrl next = RefreshRedirect.find(WebUrl.parse("http://" + site), type, null, body);
            if (next != null && next.scheme().equals("https")) {
              served.response(next.toString(), "502 No HTTPS here", new byte[0]);
            }
          }
        }
      }
    }
  }

  private static Map<String, JsonNode> bySite(Invocation run) {
    Map<String, JsonNode> profiles = new TreeMap<>();
    for (JsonNode line : run.lines()) {
      String site = line.get("site").asText(line.path("website").asText() + " is refused");
      profiles.put(site, ((ObjectNode) line).remove(ONLY_LIVE));
    }
    return profiles;
  }
}
