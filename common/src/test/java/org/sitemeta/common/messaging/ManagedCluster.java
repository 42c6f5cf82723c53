package org.sitemeta.common.messaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.Ports;

/** Real brokers that refuse topics as managed services do. The first also takes OAuth tokens. */
final class ManagedCluster implements AutoCloseable {
  final String oauthAddress = Ports.LOOPBACK + ":" + Ports.free();

  private final Path folder;
  private final String controller = Ports.LOOPBACK + ":" + Ports.free();
  private final List<EmbeddedKafka> brokers = new ArrayList<>();

  /** The start of a topic's name chooses the rules. */
  public static final class Policy implements CreateTopicPolicy {
    private static final Set<String> EDITABLE =
        Set.of("cleanup.policy", "max.message.bytes", "message.timestamp.type", "retention.ms");

    @Override
    public void validate(RequestMetadata request) {
      Map<String, String> config = request.configs();
      int size = Integer.parseInt(config.getOrDefault("max.message.bytes", "0"));
      boolean allowed =
          switch (request.topic().split("[.-]", 2)[0]) {
            case "serverless" -> size <= 8 << 20 && EDITABLE.containsAll(config.keySet());
            case "bare" -> config.keySet().equals(Set.of("cleanup.policy"));
            case "demanding" -> size > 0 && size <= 3_000_000 && !config.containsKey("segment.ms");
            case "narrow" -> request.numPartitions() == 1;
            default -> true;
          };
      if (!allowed) {
        throw new PolicyViolationException("not in your plan");
      }
    }

    @Override
    public void configure(Map<String, ?> properties) {}

    @Override
    public void close() {}
  }

  ManagedCluster(Path folder, String keysUrl) {
    this.folder = folder;
    int port = Ports.free();
    String open = "CLIENT://" + Ports.LOOPBACK + ":" + port + ",OAUTH://" + oauthAddress;
    String oauth = "listener.name.oauth.oauthbearer.";
    String classes = "org.apache.kafka.common.security.oauthbearer.OAuthBearer";
    Map<String, String> config = common();
    config.put("listeners", open + ",CONTROLLER://" + controller);
    config.put("advertised.listeners", open);
    config.put("create.topic.policy.class.name", Policy.class.getName());
    config.put("listener.name.oauth.sasl.enabled.mechanisms", "OAUTHBEARER");
    config.put(oauth + "sasl.jaas.config", classes + "LoginModule required;");
    config.put(oauth + "sasl.server.callback.handler.class", classes + "ValidatorCallbackHandler");
    config.put("sasl.oauthbearer.jwks.endpoint.url", keysUrl);
    config.put("sasl.oauthbearer.expected.audience", "kafka");
    config.put("sasl.oauthbearer.expected.issuer", "issuer");
    // As a busy broker does after 100 ms, it turns away at once what comes between transactions.
    config.put("add.partitions.to.txn.retry.backoff.max.ms", "0");
    System.setProperty("org.apache.kafka.sasl.oauthbearer.allowed.urls", keysUrl);
    brokers.add(new EmbeddedKafka(folder.resolve("1"), port, config).start());
  }

  String bootstrapServers() {
    return brokers.get(0).bootstrapServers();
  }

  void addBroker() throws IOException {
    String id = Integer.toString(brokers.size() + 1);
    Path data = Files.createDirectory(folder.resolve(id));
    Files.writeString(
        data.resolve("meta.properties"),
        Files.readString(folder.resolve("1/meta.properties"))
            .replace("node.id=1", "node.id=" + id)
            .replaceAll("directory.id=.*", ""));
    int port = Ports.free();
    Map<String, String> config = common();
    config.put("node.id", id);
    config.put("process.roles", "broker");
    config.put("listeners", "CLIENT://" + Ports.LOOPBACK + ":" + port);
    brokers.add(new EmbeddedKafka(data, port, config).start());
  }

  private Map<String, String> common() {
    return new HashMap<>(
        Map.of(
            "controller.quorum.voters",
            "1@" + controller,
            // Else the last broker would wait out the sessions of those that stopped before it.
            "controlled.shutdown.enable",
            "false",
            "default.replication.factor",
            "3",
            "broker.session.timeout.ms",
            "60000",
            "listener.security.protocol.map",
            "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,OAUTH:SASL_PLAINTEXT"));
  }

  @Override
  public void close() {
    for (int i = brokers.size() - 1; i >= 0; i--) {
      brokers.get(i).stop();
    }
  }
}
