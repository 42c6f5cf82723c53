package org.sitemeta.common.messaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Topic;

/**
 * Documents from an archive, on their way through the parsers to the store.
 *
 * <p>No visit window holds them back, and none is issued again if it expires on a topic. So an
 * importer has only a few batches under way, and a live document never waits behind more.
 */
public final class CaptureBatch {
  private static final long POLL_MILLIS = 100;

  private final KafkaClients kafka;
  private final Map<TopicPartition, Long> documentEnds = new HashMap<>();
  private int tooLarge;
  private @Nullable Map<TopicPartition, Long> resultEnds;

  private CaptureBatch(KafkaClients kafka) {
    this.kafka = kafka;
  }

  /**
   * Returns once the documents are on their topic.
   *
   * @throws TransientFailureException if some may not be; sending them again is safe
   */
  public static CaptureBatch send(KafkaClients kafka, List<Document> documents) {
    kafka.ensureTopics();
    CaptureBatch batch = new CaptureBatch(kafka);
    Codec<Document> codec = Codec.documents(kafka.schemaIds());
    Producer<byte[], byte[]> producer = kafka.batchProducer();
    String topic = kafka.topic(Topic.DOCUMENTS);
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (Document document : documents) {
      byte[] value = codec.encode(document);
      if (value.length > kafka.maxMessageBytes()) {
        batch.tooLarge++;
        continue;
      }
      sends.add(producer.send(Messages.of(topic, null, document.getFetch().getDomain(), value)));
      Messages.failFast(sends);
    }
    producer.flush();
    for (Future<RecordMetadata> send : sends) {
      RecordMetadata sent = Messages.await(send);
      batch.documentEnds.merge(
          new TopicPartition(topic, sent.partition()), sent.offset() + 1, Math::max);
    }
    return batch;
  }

  /** Returns how many documents were left out because the topic would not take them. */
  public int tooLarge() {
    return tooLarge;
  }

  /**
   * Waits until the index has stored the batch, and returns false if that takes longer than this.
   *
   * @throws TransientFailureException if Kafka does not say; it may be called again
   */
  public boolean awaitStored(long millis) throws InterruptedException {
    long end = System.nanoTime() + millis * 1_000_000;
    TopicOffsets documents = new TopicOffsets(kafka, Topic.DOCUMENTS);
    TopicOffsets results = new TopicOffsets(kafka, Topic.PARSED);
    do {
      Thread.sleep(POLL_MILLIS);
      // A parser commits a document only after it has sent the result.
      if (resultEnds == null && documents.unread(documentEnds, Groups.PARSER) == 0) {
        resultEnds = results.ends();
      }
      if (resultEnds != null && results.unread(resultEnds, Groups.STORE) == 0) {
        return true;
      }
    } while (System.nanoTime() - end < 0);
    return false;
  }
}
