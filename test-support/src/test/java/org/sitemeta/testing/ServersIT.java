package org.sitemeta.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class ServersIT {
  @Test
  void freshSettingsLeadToADatabaseAndToTopicsThatCanBeRead() throws Exception {
    Map<String, String> settings = Servers.shared().newSettings();
    String url = settings.get("sitemeta.database.url");
    assertThat(Servers.shared().newSettings()).doesNotContainValue(url);
    try (var connection =
        DriverManager.getConnection(
            url,
            settings.get("sitemeta.database.user"),
            settings.get("sitemeta.database.password"))) {
      assertThat(url).endsWith(connection.getCatalog());
    }

    String topic = settings.get("sitemeta.topic-prefix") + "records";
    Map<String, Object> kafka = Map.of("bootstrap.servers", Servers.shared().bootstrapServers());
    try (TopicReader reader = new TopicReader(settings, "records");
        Admin admin = Admin.create(kafka);
        var producer = new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
      assertThat(reader.all()).isEmpty();
      admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1))).all().get();
      producer.send(new ProducerRecord<>(topic, "kept", "1")).get();
      producer.send(new ProducerRecord<>(topic, "removed", "1")).get();
      producer.send(new ProducerRecord<>(topic, "removed", null)).get();

      assertThat(reader.await(3)).hasSize(3);
      assertThat(reader.latest()).containsOnlyKeys("kept");
    }
  }
}
