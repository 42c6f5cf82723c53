package org.sitemeta.index.submissions;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.submissions.Receipt.Rejection;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;

/** Puts a list on the submissions topic, keyed by domain so that a domain's stay in order. */
@Singleton
public final class Submitter {
  private static final int MAX_UNACKNOWLEDGED = 20_000;
  private static final int LOOKED_UP_AT_ONCE = 1_000;
  private static final int MAX_TEXT = 200;
  private static final byte[] TRUE = "true".getBytes(UTF_8);

  private final KafkaClients kafka;
  private final TargetLookup lookup;
  private final Codec<Submission> codec;

  Submitter(KafkaClients kafka, TargetLookup lookup) {
    this.kafka = kafka;
    this.lookup = lookup;
    codec = Codec.submissions(kafka.schemaIds());
  }

  /**
   * Returns once Kafka has every target.
   *
   * @param listener is shown each target that is sent
   * @throws TransientFailureException if it may have only some; sending the list again is safe
   */
  public Receipt submit(byte[] list, Submission options, Consumer<Accepted> listener) {
    kafka.ensureTopics();
    ListSender sender = new ListSender(listener);
    try {
      TargetList.read(new ByteArrayInputStream(list), options, sender);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sender.finish();
  }

  /** Sends one target, and returns its place once Kafka has it. */
  public RecordMetadata submit(Accepted target) {
    kafka.ensureTopics();
    return Messages.await(send(kafka::sharedProducer, target));
  }

  /** Sends targets, and returns their places in the same order once Kafka has them all. */
  public List<RecordMetadata> submitAll(List<Accepted> targets) {
    kafka.ensureTopics();
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (Accepted target : targets) {
      sends.add(send(kafka::batchProducer, target));
      Messages.failFast(sends);
    }
    kafka.batchProducer().flush();
    return sends.stream().map(Messages::await).toList();
  }

  private Future<RecordMetadata> send(
      Supplier<Producer<byte[], byte[]>> producer, Accepted target) {
    String topic = kafka.topic(Topic.SUBMISSIONS);
    ProducerRecord<byte[], byte[]> message =
        Messages.of(topic, null, target.target().domain(), codec.encode(target.submission()));
    if (target.submission().getUrgent()) {
      message.headers().add("urgent", TRUE);
    }
    try {
      return producer.get().send(message);
    } catch (KafkaException e) {
      throw new TransientFailureException("Kafka did not take a message: " + e.getMessage(), e);
    }
  }

  /** The first of some items, and the number of all. */
  private static final class Tally<T> {
    final List<T> first = new ArrayList<>();
    int count;

    void add(T item) {
      if (count++ < Receipt.MAX_LISTED) {
        first.add(item);
      }
    }
  }

  private final class ListSender implements Consumer<Entry> {
    private final List<Accepted> unsent = new ArrayList<>();
    private final List<Future<RecordMetadata>> sends = new ArrayList<>();
    private final Tally<Rejection> rejected = new Tally<>();
    private final Tally<String> blocked = new Tally<>();
    private final Tally<String> unknown = new Tally<>();
    private final Consumer<Accepted> listener;
    private int accepted;

    ListSender(Consumer<Accepted> listener) {
      this.listener = listener;
    }

    @Override
    public void accept(Entry entry) {
      if (entry instanceof Accepted target) {
        unsent.add(target);
      } else if (entry instanceof Refused refused) {
        String text = Truncation.truncate(LineReader.trim(refused.text()), MAX_TEXT);
        rejected.add(new Rejection(entry.line(), text, refused.reason()));
      }
      if (unsent.size() == LOOKED_UP_AT_ONCE) {
        sendUnsent();
      }
    }

    Receipt finish() {
      sendUnsent();
      awaitSends();
      return new Receipt(
          accepted,
          rejected.first,
          rejected.count,
          blocked.first,
          blocked.count,
          unknown.first,
          unknown.count);
    }

    private void sendUnsent() {
      // Before they are sent, or a target would be unknown because of its own FORGET.
      lookup.unknown(unsent).forEach(target -> unknown.add(target.toString()));
      lookup.blocked(unsent).forEach(target -> blocked.add(target.toString()));
      for (Accepted target : unsent) {
        sends.add(send(kafka::batchProducer, target));
        Messages.failFast(sends);
        listener.accept(target);
      }
      accepted += unsent.size();
      unsent.clear();
      if (sends.size() >= MAX_UNACKNOWLEDGED) {
        awaitSends();
      }
    }

    private void awaitSends() {
      if (!sends.isEmpty()) {
        kafka.batchProducer().flush();
        Messages.awaitAll(sends);
        sends.clear();
      }
    }
  }
}
