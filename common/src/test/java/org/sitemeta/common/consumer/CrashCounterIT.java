package org.sitemeta.common.consumer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

/** Each run of a consumer stands for a process, and an Error for its crash. */
@Timeout(120)
class CrashCounterIT {
  private static Map<String, String> settings;
  private static KafkaClients kafka;

  private final List<String> handled = new ArrayList<>();
  private final List<String> givenUp = new ArrayList<>();
  private int outages;

  @BeforeAll
  static void connect() {
    settings = Servers.shared().newKafkaSettings();
    kafka = new KafkaClients(Settings.of(settings));
    kafka.ensureTopics();
  }

  @AfterAll
  static void disconnect() {
    kafka.close();
  }

  @Test
  void aLargeMessageThatCrashesTwiceIsADeadLetterAndItsNeighboursGoOn() {
    assertThat(crashesUntilDone("before", "large killer", "after")).isEqualTo(2);

    assertThat(handled).containsExactly("before", "after", "end");
    assertThat(givenUp).containsExactly("large killer");
    try (TopicReader letters = new TopicReader(settings, "dead-letters")) {
      assertThat(
              Codec.deadLetters(BundledSchemas.INSTANCE)
                  .decode(letters.await(1).get(0).value())
                  .getReason())
          .contains("crashed 2 times");
    }
  }

  @Test
  void aSmallOneIsSingledOutFirst() {
    assertThat(crashesUntilDone("before", "killer", "after")).isEqualTo(3);

    assertThat(handled).containsExactly("before", "after", "end");
    assertThat(givenUp).containsExactly("killer");
  }

  @Test
  void anOutageIsNoCrash() {
    outages = 4;

    assertThat(crashesUntilDone("large")).isZero();

    assertThat(handled).containsExactly("large", "end");
  }

  private int crashesUntilDone(String... messages) {
    List<String> all = new ArrayList<>(List.of(messages));
    all.add("end");
    Messages.awaitAll(
        all.stream()
            .map(
                text ->
                    kafka
                        .sharedProducer()
                        .send(
                            Messages.of(
                                kafka.topic(Topic.DOCUMENTS), 0, "key", text.getBytes(UTF_8))))
            .toList());
    for (int crashes = 0; ; crashes++) {
      MeterRegistry meters = new SimpleMeterRegistry();
      WorkerControl control = new WorkerControl("test");
      try {
        new BatchConsumer<>(
                kafka, new DeadLetterProducer(kafka, "test", meters), meters, new Handler(control))
            .run(control);
        return crashes;
      } catch (OutOfMemoryError crash) {
        assertThat(crash).hasMessage("killer");
      }
    }
  }

  private final class Handler implements CrashProneHandler<String> {
    private final WorkerControl control;

    Handler(WorkerControl control) {
      this.control = control;
    }

    @Override
    public Topic topic() {
      return Topic.DOCUMENTS;
    }

    @Override
    public String group() {
      return "crashing";
    }

    @Override
    public List<String> read(
        ConsumerRecord<byte[], byte[]> message, Consumer<DeadLetterProducer.Refusal> refuse) {
      return List.of(new String(message.value(), UTF_8));
    }

    @Override
    public void handle(List<String> items) {
      if (items.stream().anyMatch(item -> item.endsWith("killer"))) {
        throw new OutOfMemoryError("killer");
      }
      if (outages-- > 0) {
        throw new TransientFailureException("away", null);
      }
      handled.addAll(items);
      if (items.contains("end")) {
        control.stop();
      }
    }

    @Override
    public boolean mayCrash(String item) {
      return item.startsWith("large");
    }

    @Override
    public void giveUp(String item) {
      givenUp.add(item);
    }
  }
}
