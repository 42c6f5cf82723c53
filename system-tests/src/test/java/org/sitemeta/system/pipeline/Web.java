package org.sitemeta.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;

/** A fresh copy of the workload: a synthetic web on loopback, in which a site is four records. */
final class Web implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("sitemeta.root", "."));
  static final Path BENCH = ROOT.resolve("system-tests/bench");
  static final int RECORDS_A_SITE = 4;

  final Process process;
  final int port;

  Web(int latencyMillis) throws IOException {
    process =
        new ProcessBuilder(
                "python3", BENCH.resolve("web.py").toString(), "--latency-ms", "" + latencyMillis)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    port = Integer.parseInt(process.inputReader(UTF_8).readLine().strip());
  }

  /** Returns when the first request came, in epoch milliseconds. */
  long firstRequest() throws IOException {
    return (long) (stats().path("first").asDouble() * 1000);
  }

  /** Throws unless each site was asked for each of its four files. */
  void checkAllAsked(int sites) throws IOException {
    JsonNode paths = stats().path("paths");
    for (String path : new String[] {"/robots.txt", "/smbmeta.xml", "/site.idx", "/"}) {
      if (paths.path(path).path("200").asInt() < sites) {
        throw new IllegalStateException("not every site was asked for " + path + ": " + paths);
      }
    }
  }

  private JsonNode stats() throws IOException {
    return Api.call("http://127.0.0.1:" + port + "/_stats", null);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
