package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.embedded.Ports;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.TopicReader;

/** {@code sitemeta up} as a process, on free ports. */
public final class Up implements AutoCloseable {
  final int port = Ports.free();
  final int kafkaPort = Ports.free();
  public final String kafka = Ports.LOOPBACK + ":" + kafkaPort;
  public final Api api = new Api("http://" + Ports.LOOPBACK + ":" + port);
  public final Program program;

  Up(Path data, List<String> options, boolean foregroundJob) {
    this(Outside.root(), data, options, Map.of(), foregroundJob);
  }

  /** Starts the command of a built checkout, with these environment variables. */
  public Up(Path checkout, Path data, List<String> options, Map<String, String> variables) {
    this(checkout, data, options, variables, false);
  }

  private Up(
      Path checkout,
      Path data,
      List<String> options,
      Map<String, String> variables,
      boolean foregroundJob) {
    List<String> arguments =
        new ArrayList<>(
            List.of("up", "--data=" + data, "--port=" + port, "--kafka-port=" + kafkaPort));
    arguments.addAll(options);
    ProcessBuilder command = Packaged.command(Packaged.scriptIn(checkout), arguments);
    command.environment().putAll(variables);
    program = new Program(foregroundJob ? Packaged.asForegroundJob(command) : command);
    program.awaitOutput("sitemeta is up");
  }

  /** Runs a command against this system. */
  Packaged.Run run(String... arguments) {
    ProcessBuilder command = Packaged.command(List.of(arguments));
    command.environment().put("SITEMETA_SERVER", api.url());
    command.environment().put("KAFKA_BOOTSTRAP_SERVERS", kafka);
    return Packaged.run(command);
  }

  public TopicReader reader(String topic) {
    return new TopicReader(Map.of("kafka.bootstrap.servers", kafka), topic);
  }

  /** Returns the records topic as compaction would leave it, in the API's JSON. */
  public Map<String, JsonNode> published() {
    var codec = Codec.records(BundledSchemas.INSTANCE);
    Map<String, JsonNode> published = new HashMap<>();
    try (TopicReader records = reader("records")) {
      records
          .latest()
          .forEach(
              (key, value) -> published.put(key, Packaged.json(PlainJson.of(codec.decode(value)))));
    }
    return published;
  }

  /** Stops it by a signal, and checks that none of its processes is left. */
  void assertLeavesNoProcessAfter(Runnable signal) {
    List<ProcessHandle> children = program.process().descendants().toList();
    assertThat(children).as("PostgreSQL's processes").isNotEmpty();
    signal.run();
    await().atMost(Duration.ofSeconds(30)).until(() -> children.stream().noneMatch(Packaged::runs));
  }

  @Override
  public void close() {
    List<ProcessHandle> children = program.process().descendants().toList();
    program.close();
    // PostgreSQL follows by itself, and must be done with its folder before that is deleted.
    await().atMost(Duration.ofMinutes(1)).until(() -> children.stream().noneMatch(Packaged::runs));
  }
}
