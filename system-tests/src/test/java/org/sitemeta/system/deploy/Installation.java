package org.sitemeta.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.ServiceJar.Replica;

/**
 * What a cluster gives the chart: a broker that demands mutual TLS and SASL, PostgreSQL, a registry
 * and their secrets. Its pods are processes, each with the chart rendered for a port of its own.
 */
final class Installation implements AutoCloseable {
  static final String KAFKA_PASSWORD = "kafka-s3cret";
  static final String REGISTRY_PASSWORD = "registry-${s3cret}";
  static final String TOKEN = "api-s3cret-0123456789";

  record Pod(String service, JsonNode container, Replica replica) {
    int probe(String name) {
      return Http.status(
          replica.uri().resolve(container.at("/" + name + "/httpGet/path").asText()));
    }
  }

  final LoopbackWeb web = new LoopbackWeb();
  final EmbeddedKafka kafka;
  final EmbeddedPostgres postgres;
  final StandInRegistry registry;
  final Chart chart;
  final List<Pod> pods = new ArrayList<>();

  private final Map<String, String> secrets = new HashMap<>();
  private final Path values;

  /** Leaves Kafka and PostgreSQL stopped. */
  Installation(Path folder) throws IOException, GeneralSecurityException {
    Identity identity = new Identity(folder);
    Map<String, String> broker = new HashMap<>(EmbeddedKafka.demandingSasl("app", KAFKA_PASSWORD));
    broker.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
    broker.put("listener.name.client.ssl.client.auth", "required");
    broker.put("ssl.keystore.type", "PEM");
    broker.put("ssl.keystore.key", identity.key());
    broker.put("ssl.keystore.certificate.chain", identity.certificate());
    broker.put("ssl.truststore.type", "PEM");
    broker.put("ssl.truststore.certificates", identity.certificate());
    kafka = new EmbeddedKafka(folder.resolve("kafka"), Ports.free(), broker);
    postgres = new EmbeddedPostgres(folder.resolve("postgres"), Ports.free());
    // The first start makes its password.
    postgres.start().stop();
    registry = new StandInRegistry(identity.server(), "app:" + REGISTRY_PASSWORD);

    secrets.put("sitemeta-kafka/sasl.jaas.config", jaas(KAFKA_PASSWORD));
    secrets.put("sitemeta-database/password", postgres.password());
    secrets.put("own/password", REGISTRY_PASSWORD);
    secrets.put("own/token", TOKEN);
    secrets.put("own/ca.crt", identity.certificate());
    secrets.put("own/user.crt", identity.certificate());
    secrets.put("own/user.key", identity.key());
    values =
        Files.writeString(
            folder.resolve("values.yaml"),
            """
            kafka:
              bootstrapServers: "%s"
              partitions: 2
              replication: 1
              tls: {enabled: true, caSecret: {name: own}, clientSecret: {name: own}}
              sasl: {mechanism: PLAIN}
            database: {url: "%s", user: %s}
            registry: {url: "%s", user: app, passwordSecret: {name: own}, caSecret: {name: own}}
            api: {tokenSecret: {name: own}}
            settings: {SITEMETA_LOG_LEVEL: debug}
            fetcher: {settings: {SITEMETA_FETCH_HOST_DELAY: 0, SITEMETA_FETCH_CONNECT_TO: %s}}
            index: {autoscaling: {enabled: true}}
            strimzi: {enabled: true}
            keda: {enabled: true, archives: true}
            monitoring: {serviceMonitor: {enabled: true}, rules: {enabled: true}, dashboard: {enabled: true}}
            """
                .formatted(
                    kafka.bootstrapServers(),
                    postgres.jdbcUrl(),
                    postgres.user(),
                    registry.url(),
                    PlainJson.of(String.join(",", web.connectTo()))));
    chart = Chart.render("-f", values);
  }

  static String jaas(String password) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required"
        + " username=\"app\" password=\"%s\";".formatted(password);
  }

  /** Starts a pod, whose variables differ from the chart's by {@code changes}. */
  Pod start(String service, Map<String, String> changes) {
    Chart rendered = Chart.render("-f", values, "--set=port=" + Ports.free());
    JsonNode container = rendered.container(service);
    Map<String, String> environment = rendered.environment(service, secrets);
    environment.putAll(changes);
    String limit = container.at("/resources/limits/memory").asText();
    long memory = Long.parseLong(limit.replaceAll("\\D", "")) << (limit.endsWith("Gi") ? 30 : 20);
    Pod pod =
        new Pod(service, container, Image.run(service, environment, container.get("args"), memory));
    pods.add(pod);
    return pod;
  }

  /** Returns the properties of a Kafka client that is let in. */
  Map<String, Object> client() {
    Map<String, Object> properties = new HashMap<>();
    chart
        .environment("parser", secrets)
        .forEach(
            (name, value) -> {
              if (name.startsWith("KAFKA_")) {
                properties.put(name.substring(6).toLowerCase(Locale.ROOT).replace('_', '.'), value);
              }
            });
    return properties;
  }

  @Override
  public void close() {
    pods.forEach(pod -> pod.replica().close());
    registry.close();
    postgres.close();
    kafka.close();
    web.close();
  }
}
