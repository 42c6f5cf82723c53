package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.ServiceJar.Replica;

/**
 * The services with the variables and commands of the Compose file, and the manual's consumers
 * beside them. Only what a container would have to itself is replaced: addresses and the volume.
 */
class ComposeIT {
  private static final List<String> SERVICES = List.of("fetcher", "parser", "index");

  @TempDir static Path folder;
  private static final List<AutoCloseable> started = new ArrayList<>();
  private static final Map<String, String> places = new HashMap<>();
  private static final Map<String, Replica> containers = new HashMap<>();
  private static JsonNode compose;
  private static LoopbackWeb web;
  private static String hostListener;

  @BeforeAll
  static void up() throws Exception {
    Outside.program("docker-compose");
    web = own(new LoopbackWeb());
    Files.writeString(
        folder.resolve("sitemeta.env"),
        """
        KAFKA_SECURITY_PROTOCOL=SASL_PLAINTEXT
        KAFKA_SASL_MECHANISM=PLAIN
        KAFKA_SASL_JAAS_CONFIG='%s'
        SITEMETA_PARTITIONS=2
        SITEMETA_FETCH_HOST_DELAY=0
        SITEMETA_FETCH_CONNECT_TO=%s
        """
            .formatted(Installation.jaas("s3cret"), String.join(",", web.connectTo())));
    compose = config(folder);
    places.put("/secrets/", Files.createDirectory(folder.resolve("secrets")) + "/");
    Tools.output(command(compose.at("/secrets/entrypoint")));
    places.put("kafka:19092", startKafka());
    places.put("postgres:5432", createDatabase());
    for (String name : SERVICES) {
      JsonNode service = compose.path(name);
      Map<String, String> environment = new HashMap<>();
      service
          .path("environment")
          .properties()
          .forEach(e -> environment.put(e.getKey(), here(e.getValue())));
      environment.replace("SITEMETA_HTTP_PORT", Integer.toString(Ports.free()));
      String target = service.at("/build/target").asText();
      long memory = service.path("mem_limit").asLong();
      containers.put(name, own(Image.run(target, environment, service.path("command"), memory)));
    }
    containers.values().forEach(Replica::awaitReady);
  }

  @AfterAll
  static void down() throws Exception {
    for (AutoCloseable each : started) {
      each.close();
    }
  }

  @Test
  void theFileNeedsNoVariableAndOpensOnlyLoopback(@TempDir Path empty) throws IOException {
    JsonNode services = config(empty);

    assertThat(services.findValues("ports").stream().flatMap(JsonNode::valueStream))
        .hasSize(2)
        .allMatch(port -> port.path("host_ip").asText().equals("127.0.0.1"));
    assertThat(services.findValuesAsText("image"))
        .allMatch(image -> image.matches(".*:\\d+\\.\\d.*"));
  }

  @Test
  void theHealthCheckPassesOnlyForAReadyService() {
    for (String name : SERVICES) {
      ProcessBuilder check = command(compose.at("/" + name + "/healthcheck/test"));
      check.environment().put("SITEMETA_HTTP_PORT", "" + containers.get(name).uri().getPort());
      Tools.output(check);
      check.environment().put("SITEMETA_HTTP_PORT", "" + web.port());
      Tools.complaint(check);
    }
  }

  @Test
  void theTokenIsMadeOnceAndLetsADomainIn() throws IOException {
    String token = token();
    Tools.output(command(compose.at("/secrets/entrypoint")));
    assertThat(token()).hasSize(48).isEqualTo(token);
    Shop.serve(web, "shop.test");

    assertThat(Http.submit(index(), "not-the-token-0123456789", "shop.test")).isEqualTo(401);
    assertThat(Http.submit(index(), token, "shop.test")).isEqualTo(202);

    Shop.awaitHarvest(index(), "shop.test");
    assertThat(
            Http.json(index().resolve("/v1/domains/shop.test/adjuncts"))
                .at("/items/0/title")
                .asText())
        .isEqualTo(Shop.TITLE);
  }

  @Test
  void theManualsProgramsSubmitInAvroAndReadRecordsStatusesAndRemovals() throws IOException {
    if (Tools.output(Tools.command("python", "-c", HAS_CLIENT)).contains("None")) {
      throw Outside.missing("python has no confluent_kafka");
    }
    Shop.serve(web, "avro.test");
    List<Object> addresses = List.of(hostListener, index().resolve("/registry"));
    Path submit = example("submit.py", "# submit.py");
    Path readPython = example("read_records.py", "# read_records.py");
    Path readJava = example("ReadRecords.java", "class ReadRecords");

    try (Program python = new Program(Tools.command("python", readPython, addresses));
        Program java = new Program(Tools.jdk("java", "-cp", schemasJar(), readJava, addresses))) {
      Tools.output(Tools.command("python", submit, addresses, "avro.test"));

      String record = "(avro\\.test/\\S+) " + Shop.TITLE;
      String key = java.awaitOutput(record).group(1);
      assertThat(python.awaitOutput(record).group(1)).isEqualTo(key);
      assertThat(python.awaitOutput("avro\\.test done (.*)\n").group(1)).contains("customer-17");

      Http.send(
          HttpRequest.newBuilder(index().resolve("/v1/domains/avro.test"))
              .header("Authorization", "Bearer " + token())
              .DELETE());
      java.awaitOutput(key + " removed");
      python.awaitOutput(key + " removed");
      python.awaitOutput("avro\\.test removed");
    }
  }

  private static final String HAS_CLIENT =
      "import importlib.util; print(importlib.util.find_spec('confluent_kafka'))";

  /** Writes the code block of docs/consuming.md that has this mark to a file. */
  private static Path example(String name, String mark) throws IOException {
    String code =
        Pattern.compile("```\\w+\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Outside.root().resolve("docs/consuming.md")))
            .results()
            .map(block -> block.group(1))
            .filter(block -> block.contains(mark))
            .findAny()
            .orElseThrow();
    return Files.writeString(folder.resolve(name), code);
  }

  /** Returns the class path of the schemas jar and what it brings, with nothing else of ours. */
  private static String schemasJar() {
    String brought =
        "sitemeta-schemas|avro|kafka-clients|jackson-(core|databind|annotations)|slf4j-api|lz4-java";
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.matches(".*/(" + brought + ")-\\d[^/]*|.*/schemas/target/classes"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static JsonNode config(Path project) throws IOException {
    Path file = project.resolve("docker-compose.yml");
    Files.copy(Outside.root().resolve("docker-compose.yml"), file);
    ProcessBuilder config = Tools.command("docker-compose", "-f", file, "config", "--format=json");
    config.environment().clear();
    config.environment().put("HOME", project.toString());
    return Http.parse(Tools.output(config)).path("services");
  }

  /** As in the file, the services and the host have a listener each. The services' demands SASL. */
  private static String startKafka() {
    int port = Ports.free();
    hostListener = "127.0.0.1:" + Ports.free();
    String controller = "127.0.0.1:" + Ports.free();
    String listeners = "CLIENT://127.0.0.1:" + port + ",HOST://" + hostListener;
    Map<String, String> broker = new HashMap<>(EmbeddedKafka.demandingSasl("app", "s3cret"));
    broker.merge("listener.security.protocol.map", ",HOST:PLAINTEXT", String::concat);
    broker.put("listeners", listeners + ",CONTROLLER://" + controller);
    broker.put("advertised.listeners", listeners);
    broker.put("controller.quorum.voters", "1@" + controller);
    return own(new EmbeddedKafka(folder.resolve("kafka"), port, broker)).start().bootstrapServers();
  }

  /** Does what the PostgreSQL image does with its variables, and returns the server's address. */
  private static String createDatabase() throws IOException, SQLException {
    JsonNode variables = compose.at("/postgres/environment");
    String user = here(variables.path("POSTGRES_USER"));
    String password = Files.readString(Path.of(here(variables.path("POSTGRES_PASSWORD_FILE"))));
    int port = Ports.free();
    EmbeddedPostgres server = own(new EmbeddedPostgres(folder.resolve("postgres"), port)).start();
    try (var connection =
            DriverManager.getConnection(server.jdbcUrl(), server.user(), server.password());
        var statement = connection.createStatement()) {
      statement.execute("alter role %s password '%s'".formatted(user, password));
      statement.execute("create database " + here(variables.path("POSTGRES_DB")));
    }
    return "127.0.0.1:" + port;
  }

  private static ProcessBuilder command(JsonNode words) {
    List<String> command = new ArrayList<>(words.valueStream().map(ComposeIT::here).toList());
    command.remove("CMD");
    return Tools.command(command.remove(0), command);
  }

  private static String here(JsonNode value) {
    String text = value.asText().replace("$$", "$");
    for (Map.Entry<String, String> place : places.entrySet()) {
      text = text.replace(place.getKey(), place.getValue());
    }
    return text;
  }

  private static String token() throws IOException {
    return Files.readString(folder.resolve("secrets/api-token"));
  }

  private static URI index() {
    return containers.get("index").uri();
  }

  private static <T extends AutoCloseable> T own(T resource) {
    started.add(0, resource);
    return resource;
  }
}
