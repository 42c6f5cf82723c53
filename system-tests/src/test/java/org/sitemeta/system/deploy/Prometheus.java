package org.sitemeta.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.Program;

/** A real Prometheus that scrapes the services, with the labels that the ServiceMonitor gives. */
final class Prometheus implements AutoCloseable {
  private final URI uri = URI.create("http://127.0.0.1:" + Ports.free());
  private final Program program;

  Prometheus(Path folder, JsonNode rules, String path, List<Installation.Pod> pods)
      throws IOException {
    Files.writeString(folder.resolve("rules.yaml"), rules.toString());
    StringBuilder config =
        new StringBuilder("global: {scrape_interval: 2s}\nrule_files: [rules.yaml]\n");
    config.append(
        "scrape_configs:\n- job_name: pods\n  metrics_path: " + path + "\n  static_configs:\n");
    for (Installation.Pod pod : pods) {
      config.append(
          "  - {targets: ['%s'], labels: {namespace: default, job: sitemeta-%s}}\n"
              .formatted(pod.replica().uri().getAuthority(), pod.service()));
    }
    program =
        new Program(
            Tools.command(
                "prometheus",
                "--config.file=" + Files.writeString(folder.resolve("prometheus.yaml"), config),
                "--storage.tsdb.path=" + folder.resolve("series"),
                "--web.listen-address=" + uri.getAuthority()));
  }

  /** It does not get this far with a rule that it cannot read. */
  void awaitReady() {
    program.awaitOutput("ready to receive web requests");
  }

  /** Returns the series that an expression gives now. It must be valid. */
  JsonNode query(String expression) {
    return Http.json(uri.resolve("/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8)))
        .at("/data/result");
  }

  @Override
  public void close() {
    program.close();
  }
}
