package org.sitemeta.common.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.MalformedMessageException;
import org.sitemeta.schemas.UnknownSchemaException;

/** Makes and reads single messages, and tells a bad message from a transient failure. */
public final class Messages {
  /** The header that names the schema release of the service that wrote a message. */
  public static final String RELEASE_HEADER = "sitemetaRelease";

  private static final byte[] RELEASE = Integer.toString(BundledSchemas.RELEASE).getBytes(UTF_8);

  private Messages() {}

  /** Returns a message that carries the release header. A null partition follows the key. */
  public static ProducerRecord<byte[], byte[]> of(
      String topic, @Nullable Integer partition, String key, byte @Nullable [] value) {
    ProducerRecord<byte[], byte[]> message =
        new ProducerRecord<>(topic, partition, key.getBytes(UTF_8), value);
    message.headers().add(RELEASE_HEADER, RELEASE);
    return message;
  }

  /**
   * Decodes a message's value.
   *
   * @throws InvalidMessageException if no release could
   * @throws TransientFailureException if a later release wrote it, as during a rolling upgrade
   */
  public static <T extends SpecificRecordBase> T decode(
      Codec<T> codec, ConsumerRecord<byte[], byte[]> message) {
    try {
      return codec.decode(message.value());
    } catch (MalformedMessageException e) {
      if (e instanceof UnknownSchemaException && isFromLaterRelease(message)) {
        throw new TransientFailureException(
            e.getMessage() + " from a later release: upgrade this service", e);
      }
      throw new InvalidMessageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Tells whether a fault lies outside the message. Any other would recur, so it is a refusal. */
  public static boolean isTransient(RuntimeException fault) {
    return fault instanceof TransientFailureException
        || fault instanceof UncheckedIOException
        || (fault instanceof KafkaException && !(fault instanceof MalformedMessageException));
  }

  /** Returns what a dead letter says of a fault that is not transient. */
  public static String reason(RuntimeException fault) {
    return fault instanceof InvalidMessageException
        ? String.valueOf(fault.getMessage())
        : "unexpected fault: " + fault;
  }

  /**
   * Waits until the broker has acknowledged every send.
   *
   * @throws TransientFailureException if it has not
   */
  public static void awaitAll(List<Future<RecordMetadata>> sends) {
    sends.forEach(Messages::await);
  }

  /** As {@link #awaitAll}, for one send. */
  public static RecordMetadata await(Future<RecordMetadata> send) {
    try {
      return send.get();
    } catch (ExecutionException e) {
      throw new TransientFailureException("Kafka did not take a message: " + e.getCause(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while sending", e);
    }
  }

  /** Throws if the last send has already failed, since each after it would wait as long to fail. */
  public static void failFast(List<Future<RecordMetadata>> sends) {
    Future<RecordMetadata> last = sends.get(sends.size() - 1);
    if (last.isDone()) {
      await(last);
    }
  }

  private static boolean isFromLaterRelease(ConsumerRecord<byte[], byte[]> message) {
    Header header = message.headers().lastHeader(RELEASE_HEADER);
    String release =
        header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    return release.matches("[0-9]{1,9}") && Integer.parseInt(release) > BundledSchemas.RELEASE;
  }
}
