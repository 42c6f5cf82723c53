package org.sitemeta.testing;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.awaitility.Awaitility;
import org.sitemeta.embedded.Ports;

/** The packaged services, each run as a process that environment variables configure. */
public enum ServiceJar {
  FETCHER,
  PARSER,
  INDEX;

  /** A service's process, and the address of its HTTP server. */
  public record Replica(Program program, URI uri) implements AutoCloseable {
    /** Waits until its readiness probe passes. */
    public Replica awaitReady() {
      Awaitility.await("readiness of " + uri)
          .pollInSameThread()
          .atMost(Duration.ofMinutes(3))
          .until(this::isReady);
      return this;
    }

    public boolean isReady() {
      if (!program.process().isAlive()) {
        throw new AssertionError("ended before it was ready: " + program);
      }
      try {
        var probe =
            (HttpURLConnection)
                uri.resolve("/health/readiness").toURL().openConnection(Proxy.NO_PROXY);
        probe.setReadTimeout(30_000);
        return probe.getResponseCode() == 200;
      } catch (IOException e) {
        return false;
      }
    }

    @Override
    public void close() {
      program.close();
    }
  }

  public Path path() {
    return pathIn(Outside.root());
  }

  /** Returns the jar of a built checkout, such as {@link Outside#release}. */
  public Path pathIn(Path checkout) {
    String module = name().toLowerCase(Locale.ROOT) + "-service";
    Path jar = checkout.resolve(module + "/target/sitemeta-" + module + ".jar");
    if (!Files.exists(jar)) {
      throw new IllegalStateException(jar + " is missing: run ./mvnw -DskipTests package");
    }
    return jar;
  }

  /**
   * Starts a replica, and does not wait for it.
   *
   * @param settings as {@link Servers#newSettings} gives them; port 0 becomes a free one
   */
  public Replica start(Map<String, String> settings, String... jvmOptions) {
    return startFrom(Outside.root(), settings, jvmOptions);
  }

  /** Starts a replica from the jar of a built checkout, and does not wait for it. */
  public Replica startFrom(Path checkout, Map<String, String> settings, String... jvmOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    // The tests start many of these, and verifying the same classes takes a fifth of each start.
    command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote"));
    command.addAll(List.of(jvmOptions));
    command.addAll(List.of("-jar", pathIn(checkout).toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.matches("(SITEMETA|KAFKA)_.*"));
    settings.forEach((key, value) -> environment.put(variable(key), value));
    String asked = settings.getOrDefault("sitemeta.http.port", "0");
    String port = asked.equals("0") ? String.valueOf(Ports.free()) : asked;
    environment.put("SITEMETA_HTTP_PORT", port);
    environment.putIfAbsent("SITEMETA_HTTP_HOST", Ports.LOOPBACK);
    return new Replica(new Program(builder), URI.create("http://" + Ports.LOOPBACK + ":" + port));
  }

  /** Returns the environment variable that carries a setting. */
  public static String variable(String setting) {
    return setting.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }
}
