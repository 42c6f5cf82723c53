package org.sitemeta.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedKafkaIT {
  @TempDir Path folder;

  @Test
  void itKeepsItsTopicsAndPortOverARestartAndCanDemandSasl() throws Exception {
    int port = Ports.free();
    try (var kafka = new EmbeddedKafka(folder, port, EmbeddedKafka.demandingSasl("me", "right"))) {
      try (Admin admin = admin(kafka.start(), "right")) {
        admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1))).all().get();
      }
      assertThatThrownBy(() -> new EmbeddedKafka(folder.resolve("other"), port).start())
          .hasMessage("port " + port + " for Kafka is already in use");
      kafka.stop();

      try (Admin admin = admin(kafka.start(), "right");
          Admin stranger = admin(kafka, "wrong")) {
        assertThat(admin.listTopics().names().get()).containsExactly("kept");
        assertThatThrownBy(() -> stranger.listTopics().names().get())
            .hasCauseInstanceOf(SaslAuthenticationException.class);
      }
    }
  }

  private static Admin admin(EmbeddedKafka kafka, String password) {
    return Admin.create(
        Map.of(
            "bootstrap.servers",
            kafka.bootstrapServers(),
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"me\""
                + " password=\"%s\";".formatted(password)));
  }
}
