package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

class DeadLettersCommandIT {
  @Test
  void lettersAreListedReplayedAndDiscarded() {
    Map<String, String> settings = Servers.shared().newSettings();
    try (RunningService index = IndexService.start(settings);
        TopicReader documents = new TopicReader(settings, "documents")) {
      KafkaClients broker = index.bean(KafkaClients.class);
      broker.ensureTopics();
      index
          .bean(DeadLetterProducer.class)
          .send(
              List.of(
                  refusal(broker.topic(Topic.DOCUMENTS), "mended"),
                  refusal(broker.topic(Topic.VISITS), "junk")));
      String server = "--server=127.0.0.1:" + index.port();

      Invocation list = Invocation.of("dead-letters", server);
      assertThat(list.output()).hasLineCount(2).containsSubsequence("0-0", "mended", "0-1", "junk");
      assertThat(Invocation.of("dead-letters", "--replay", "--topic=documents", server).output())
          .isEqualTo("{\"replayed\":1,\"skipped\":0}\n");
      assertThat(documents.all().get(0).value()).asString().isEqualTo("mended");
      assertThat(Invocation.of("dead-letters", "--discard", "0-1", server).output())
          .isEqualTo("{\"discarded\":1}\n");
      assertThat(Invocation.of("dead-letters", server))
          .isEqualTo(new Invocation(0, "", "0 dead letters\n"));
    }
  }

  @Test
  void aVerbInPlaceOfAnOptionIsExplained() {
    Invocation run = Invocation.of("dead-letters", "replay");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.errors()).contains("--replay");
  }

  private static Refusal refusal(String topic, String value) {
    return new Refusal(new ConsumerRecord<>(topic, 0, 0, null, value.getBytes(UTF_8)), "no good");
  }
}
