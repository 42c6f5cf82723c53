package org.sitemeta.index.api.submissions;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.submissions.Receipt.Rejection;
import org.sitemeta.index.api.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.api.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.api.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;

/** Puts a list on the submissions topic, keyed by domain so that a domain's stay in order. */
@Singleton
public final class Submitter {
  private static final int MAX_UNACKNOWLEDGED = 20_000;
  private static final int MAX_TEXT = 200;
  private static final byte[] TRUE = "true".getBytes(UTF_8);

  private final KafkaClients broker;
  private final Codec<Submission> codec;

  Submitter(KafkaClients broker) {
    this.broker = broker;
    codec = Codec.submissions(broker.schemaIds());
  }

  /**
   * Returns once Kafka has every target.
   *
   * @param witness is shown each target that is sent
   * @throws TransientFailureException if it may have only some; sending the list again is safe
   */
  public Receipt submit(byte[] list, Submission options, Consumer<Accepted> witness) {
    broker.ensureTopics();
    Sending sending = new Sending(witness);
    try {
      TargetList.read(new ByteArrayInputStream(list), options, sending);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (KafkaException e) {
      throw new TransientFailureException("Kafka did not take a message: " + e.getMessage(), e);
    }
    sending.finish();
    return new Receipt(sending.accepted, sending.rejected, sending.rejectedCount);
  }

  private final class Sending implements Consumer<Entry> {
    private final String topic = broker.topic(Topic.SUBMISSIONS);
    private final List<Future<RecordMetadata>> sends = new ArrayList<>();
    private final List<Rejection> rejected = new ArrayList<>();
    private final Consumer<Accepted> witness;
    private int accepted;
    private int rejectedCount;

    Sending(Consumer<Accepted> witness) {
      this.witness = witness;
    }

    @Override
    public void accept(Entry entry) {
      if (entry instanceof Accepted target) {
        send(target);
      } else if (entry instanceof Refused refused && rejectedCount++ < Receipt.MAX_REJECTED) {
        String text = LineReader.trim(refused.text());

        rejected.add(
            new Rejection(entry.line(), Truncation.truncate(text, MAX_TEXT), refused.reason()));
      }
    }

    private void send(Accepted target) {
      ProducerRecord<byte[], byte[]> message =
          Messages.of(topic, null, target.target().domain(), codec.encode(target.submission()));
      if (target.submission().getUrgent()) {
        message.headers().add("urgent", TRUE);
      }
      Future<RecordMetadata> send = broker.batchProducer().send(message);
      sends.add(send);
      // One that is done at once has failed, and each after it would wait as long to fail.
      if (send.isDone() || sends.size() == MAX_UNACKNOWLEDGED) {
        finish();
      }
      accepted++;
      witness.accept(target);
    }

    private void finish() {
      broker.batchProducer().flush();
      Messages.awaitAll(sends);
      sends.clear();
    }
  }
}
