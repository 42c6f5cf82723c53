package org.sitemeta.fetcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.Ports;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

class DocumentSenderTest {
  @Test
  void whileTheBrokerIsAwayNothingIsTakenUntilTheSenderGivesUp() {
    Map<String, String> settings =
        Map.of("kafka.bootstrap.servers", "127.0.0.1:" + Ports.free(), "kafka.max.block.ms", "50");
    Fetch fetch =
        new Fetch(
            "shop.test",
            1L,
            "shop.test/",
            "home",
            false,
            "absent",
            null,
            null,
            "http://shop.test/",
            null,
            null,
            null,
            null,
            null,
            null,
            Instant.now(),
            null,
            null);
    AtomicInteger taken = new AtomicInteger();
    try (KafkaClients broker = new KafkaClients(Settings.of(settings));
        DocumentSender sender = new DocumentSender(broker)) {
      IntStream.range(0, 3)
          .forEach(i -> sender.send(new Document(fetch, null), taken::incrementAndGet));
      await().until(() -> sender.lastFailure() != null);
      assertThat(taken).hasValue(0);
    }
    await().until(() -> taken.get() == 3);
  }
}
