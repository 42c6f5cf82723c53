package org.sitemeta.system.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sitemeta.embedded.Folders;
import org.sitemeta.embedded.Ports;

/** A {@code sitemeta up} on a fresh folder, with every name led to the web. */
final class Up implements AutoCloseable {
  private static final Pattern DATABASE =
      Pattern.compile("(jdbc:postgresql:\\S+)\\s+user (\\S+), password in (.+)");

  /** A warning or an error, with the start of its stack trace. */
  private static final Pattern COMPLAINT =
      Pattern.compile("(?m)^.*(?:WARN|ERROR).*(?:\\n  .*){0,30}");

  private static final int MOST_A_REQUEST = 100_000;

  final String kafka;
  final Path folder = Files.createTempDirectory("sitemeta-bench");

  private final Path log = folder.resolve("up.log");
  private final Process process;
  private final String api;

  /** Starts it, and returns when it is ready. */
  Up(Web web, Variant variant) throws IOException, InterruptedException {
    int port = Ports.free();
    int kafkaPort = Ports.free();
    api = "http://127.0.0.1:" + port + "/v1/";
    kafka = "127.0.0.1:" + kafkaPort;
    String data = "--data=" + folder.resolve("data");
    process =
        variant
            .command(web, "up", data, "--port=" + port, "--kafka-port=" + kafkaPort)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (!Files.readString(log).contains("  Data ")) {
      checkAlive();
      Thread.sleep(100);
    }
    Variant.awaitClassFile();
  }

  /** Submits the sites with these numbers. */
  void submit(int from, int until) throws IOException {
    for (int start = from; start < until; start += MOST_A_REQUEST) {
      post(
          "submissions",
          IntStream.range(start, Math.min(until, start + MOST_A_REQUEST))
              .mapToObj(n -> "site" + n + ".test")
              .collect(Collectors.joining("\n")));
    }
  }

  void post(String route, String text) throws IOException {
    Api.call(api + route, text);
  }

  JsonNode stats() throws IOException {
    return Api.call(api + "stats", null);
  }

  boolean hasProfile(String site) throws IOException {
    try {
      return Api.call(api + "profiles/" + site, null).has("state");
    } catch (FileNotFoundException notYet) {
      return false;
    }
  }

  /** Returns the one number that a query gives. */
  long number(String query) throws IOException, SQLException {
    try (Connection database = database();
        Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getLong(1);
    }
  }

  Connection database() throws IOException, SQLException {
    Matcher said = DATABASE.matcher(Files.readString(log));
    if (!said.find()) {
      throw new IllegalStateException("up did not say where PostgreSQL is");
    }
    return DriverManager.getConnection(
        said.group(1), said.group(2), Files.readString(Path.of(said.group(3))).strip());
  }

  void checkAlive() throws IOException {
    if (!process.isAlive()) {
      throw new IllegalStateException("up has ended:\n" + Files.readString(log));
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    COMPLAINT
        .matcher(Files.readString(log))
        .results()
        .limit(10)
        .forEach(found -> System.err.println(found.group()));
    Folders.delete(folder);
  }
}
