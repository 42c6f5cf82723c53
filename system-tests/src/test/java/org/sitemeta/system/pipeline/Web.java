package org.sitemeta.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.embedded.Ports;

/** A fresh copy of a workload's sites, on loopback. */
final class Web implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("sitemeta.root", "."));
  static final Path BENCH = ROOT.resolve("system-tests/bench");

  private static final Path PAGES =
      Path.of(System.getProperty("bench.cache", System.getProperty("java.io.tmpdir")), "real-web");
  static final Path AUTHORITY = PAGES.resolve("ca.pem");

  final Workload workload;
  final int httpPort;

  /** Closed for the invented sites, which have no TLS. */
  final int httpsPort;

  private final Process process;
  private final @Nullable Dnsmasq resolver;

  /** Serves invented sites that answer at once. */
  Web() throws IOException {
    this(Workload.invented(0));
  }

  Web(Workload workload) throws IOException {
    this.workload = workload;
    // Real pages are made ahead, and so are those of the urgent sites after the workload's.
    int sites = workload.sites() + Urgency.SAMPLES;
    process =
        new ProcessBuilder(command(sites)).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IllegalStateException("the web did not start");
    }
    String[] ports = line.strip().split(" ", -1);
    httpPort = Integer.parseInt(ports[0]);
    httpsPort = workload.isReal() ? Integer.parseInt(ports[1]) : Ports.free();
    resolver = workload.addresses() == 0 ? null : new Dnsmasq(sites, workload.addresses());
  }

  private List<String> command(int sites) {
    List<String> command = new ArrayList<>(List.of("python3"));
    command.add(BENCH.resolve(workload.isReal() ? "real_web.py" : "web.py").toString());
    if (workload.isReal()) {
      command.addAll(List.of("" + workload.warc(), "" + PAGES, "--sites=" + sites));
    }
    Dnsmasq.addresses(workload.addresses()).forEach(each -> command.add("--address=" + each));
    command.add("--latency-ms=" + workload.latencyMillis());
    return command;
  }

  /** Returns the variables that lead every name and port here, since real pages link anywhere. */
  Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>();
    if (workload.isReal()) {
      variables.put(FetcherConfig.TRUST_STORE.variable(), AUTHORITY.toString());
    }
    if (resolver == null) {
      variables.put(
          FetcherConfig.CONNECT_TO.variable(),
          "*:80:127.0.0.1:" + httpPort + ",*:*:127.0.0.1:" + httpsPort);
    } else {
      variables.put(FetcherConfig.DNS_SERVERS.variable(), "127.0.0.1:" + resolver.port);
      variables.put(FetcherConfig.ALLOWED_RANGES.variable(), Dnsmasq.RANGE);
    }
    return variables;
  }

  /** Tells whether a process is the web's, and so no contestant's. */
  boolean owns(ProcessHandle other) {
    return other.pid() == process.pid()
        || (resolver != null && other.pid() == resolver.process.pid());
  }

  /** Returns when the first request came, in epoch milliseconds. */
  long firstRequest() throws IOException {
    return (long) (stats().path("first").asDouble() * 1000);
  }

  /** Throws unless each of a site's files was served at least this often. */
  void checkAllServed(int times) throws IOException {
    JsonNode paths = stats().path("paths");
    String files = workload.isReal() ? "/robots.txt /" : "/robots.txt / /smbmeta.xml /site.idx";
    for (String path : files.split(" ", -1)) {
      if (paths.path(path).path("200").asInt() < times) {
        throw new IllegalStateException("not every site was asked for " + path + ": " + paths);
      }
    }
  }

  /** Says what a site has been asked for so far. */
  String traffic() throws IOException {
    JsonNode stats = stats();
    double requests = 0;
    for (JsonNode path : stats.path("paths")) {
      for (JsonNode count : path) {
        requests += count.asDouble();
      }
    }
    double sites = workload.sites();
    String bytes =
        stats.has("bytes")
            ? String.format(Locale.ROOT, ", %,.0f bytes", stats.get("bytes").asDouble() / sites)
            : "";
    return String.format(
        Locale.ROOT,
        "%.2f connections, %.2f requests%s",
        stats.path("connections").asDouble() / sites,
        requests / sites,
        bytes);
  }

  private JsonNode stats() throws IOException {
    return Api.call("http://127.0.0.1:" + httpPort + "/_stats", null);
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    if (resolver != null) {
      resolver.close();
    }
  }
}
