package org.sitemeta.common.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.DeadLetter;
import org.sitemeta.schemas.MessageHeader;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts messages that can never succeed on the dead letters topic. */
@Singleton
public final class DeadLetterProducer {
  private static final Logger LOG = LoggerFactory.getLogger(DeadLetterProducer.class);

  // Together these stay under the megabyte that any topic takes.
  private static final int MAX_VALUE = 960 << 10;
  private static final int MAX_KEY = 8 << 10;
  private static final int MAX_HEADERS = 16 << 10;
  private static final int MAX_REASON = 2_000;

  private final KafkaClients kafka;
  private final String service;
  private final Codec<DeadLetter> codec;
  private final Counter written;

  /** A refused message. Of a list of targets, one line is refused and not the whole. */
  public record Refusal(
      ConsumerRecord<byte[], byte[]> message, String reason, @Nullable String line) {
    public Refusal(ConsumerRecord<byte[], byte[]> message, String reason) {
      this(message, reason, null);
    }
  }

  public DeadLetterProducer(
      KafkaClients kafka, @Value("${sitemeta.service}") String service, MeterRegistry meters) {
    this.kafka = kafka;
    this.service = service;
    codec = Codec.deadLetters(kafka.schemaIds());
    written = meters.counter("sitemeta.dead.letters.written");
  }

  /**
   * Returns once the broker has them all.
   *
   * @throws TransientFailureException if it may not have
   */
  public void send(List<Refusal> refusals) {
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (Refusal refusal : refusals) {
      ConsumerRecord<byte[], byte[]> origin = refusal.message();
      DeadLetter letter = letter(refusal);
      LOG.warn(
          "dead letter from {}-{} at {}: {}",
          origin.topic(),
          origin.partition(),
          origin.offset(),
          letter.getReason());
      ProducerRecord<byte[], byte[]> message =
          new ProducerRecord<>(
              kafka.topic(Topic.DEAD_LETTERS), cut(origin.key(), MAX_KEY), codec.encode(letter));
      message.headers().add(Messages.RELEASE_HEADER, ("" + BundledSchemas.RELEASE).getBytes(UTF_8));
      sends.add(kafka.sharedProducer().send(message));
      Messages.failFast(sends);
    }
    Messages.awaitAll(sends);
    written.increment(refusals.size());
  }

  private DeadLetter letter(Refusal refusal) {
    ConsumerRecord<byte[], byte[]> origin = refusal.message();
    byte[] value = refusal.line() == null ? origin.value() : refusal.line().getBytes(UTF_8);
    List<MessageHeader> headers = new ArrayList<>();
    int room = MAX_HEADERS;
    for (Header header : origin.headers()) {
      room -= 8 + header.key().length() * 3 + (header.value() == null ? 0 : header.value().length);
      if (room >= 0) {
        headers.add(new MessageHeader(header.key(), wrap(header.value())));
      }
    }
    String reason = refusal.reason();
    return new DeadLetter(
        origin.topic(),
        origin.partition(),
        origin.offset(),
        Truncation.truncate(reason, MAX_REASON),
        wrap(cut(value, MAX_VALUE)),
        value != null && value.length > MAX_VALUE,
        headers,
        service,
        Instant.now());
  }

  private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
    return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
  }

  private static @Nullable ByteBuffer wrap(byte @Nullable [] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes);
  }
}
