package org.sitemeta.index.api.deadletters;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.api.deadletters.DeadLetterReader.Found;
import org.sitemeta.schemas.DeadLetter;
import org.sitemeta.schemas.MessageHeader;
import org.sitemeta.schemas.Topic;

/**
 * Lists, replays and discards dead letters. Each call sees only those that were there when it
 * began, so replaying one that fails again ends.
 */
@Singleton
public final class DeadLetterQueue {
  /** Bounds the time of a page whose filter matches few letters. */
  private static final int MAX_SCANNED = 100_000;

  private static final List<Topic> CONSUMED_TOPICS =
      List.of(Topic.SUBMISSIONS, Topic.VISITS, Topic.DOCUMENTS, Topic.PARSED, Topic.ARCHIVES);

  private final KafkaClients broker;
  private final OpenDeadLetters ledger;

  /**
   * Some dead letters, the oldest first.
   *
   * @param items the letters
   * @param next the cursor of the following page, or null
   */
  @Schema(name = "Letters.LetterPage")
  public record LetterPage(List<DeadLetterView> items, @Nullable String next) {}

  /**
   * What a replay did.
   *
   * @param replayed how many went back to their topics
   * @param skipped how many stay, because they are truncated or of no topic that services read
   */
  @Schema(name = "Letters.Replay")
  public record Replay(long replayed, long skipped) {}

  /**
   * What was discarded.
   *
   * @param discarded how many letters left the list
   */
  @Schema(name = "Letters.Discard")
  public record Discard(long discarded) {}

  DeadLetterQueue(KafkaClients broker, OpenDeadLetters ledger) {
    this.broker = broker;
    this.ledger = ledger;
  }

  public LetterPage list(DeadLetterFilter filter, DeadLetterId from, int limit) {
    List<OffsetRange> ranges =
        filter.within(ledger.open().ranges()).stream()
            .filter(range -> range.partition() >= from.partition())
            .map(
                range ->
                    range.partition() == from.partition()
                        ? new OffsetRange(
                            from.partition(), Math.max(range.from(), from.offset()), range.to())
                        : range)
            .filter(range -> range.size() > 0)
            .toList();
    List<DeadLetterView> items = new ArrayList<>();
    int scanned = 0;
    try (DeadLetterReader reader = new DeadLetterReader(broker, ranges)) {
      while (reader.hasMore()) {
        for (Found found : reader.next()) {
          boolean taken = filter.matches(found.letter());
          if ((taken && items.size() == limit) || ++scanned > MAX_SCANNED) {
            return new LetterPage(items, found.id().toString());
          }
          if (taken) {
            items.add(DeadLetterView.of(found.id(), found.message().key(), found.letter()));
          }
        }
      }
    }
    return new LetterPage(items, null);
  }

  /** A letter is settled only once its topic has it: a crash repeats some, and loses none. */
  public Replay replay(DeadLetterFilter filter) {
    OpenDeadLetters.Open open = ledger.open();
    long replayed = 0;
    long skipped = 0;
    try (DeadLetterReader reader = new DeadLetterReader(broker, filter.within(open.ranges()))) {
      while (reader.hasMore()) {
        List<Future<RecordMetadata>> sends = new ArrayList<>();
        List<OffsetRange> sent = new ArrayList<>();
        for (Found found : selected(reader, filter)) {
          if (isReplayable(found.letter())) {
            sends.add(broker.sharedProducer().send(original(found)));
            sent.add(found.id().range());
          } else {
            skipped++;
          }
        }
        Messages.awaitAll(sends);
        ledger.markResolved(open, sent);
        replayed += sent.size();
      }
    }
    return new Replay(replayed, skipped);
  }

  public Discard discard(DeadLetterFilter filter) {
    OpenDeadLetters.Open open = ledger.open();
    List<OffsetRange> ranges = filter.within(open.ranges());
    if (filter.topic() == null) {
      ledger.markResolved(open, ranges);
      return new Discard(ranges.stream().mapToLong(OffsetRange::size).sum());
    }
    long discarded = 0;
    try (DeadLetterReader reader = new DeadLetterReader(broker, ranges)) {
      while (reader.hasMore()) {
        List<OffsetRange> some =
            selected(reader, filter).stream().map(f -> f.id().range()).toList();
        ledger.markResolved(open, some);
        discarded += some.size();
      }
    }
    return new Discard(discarded);
  }

  private static List<Found> selected(DeadLetterReader reader, DeadLetterFilter filter) {
    return reader.next().stream().filter(found -> filter.matches(found.letter())).toList();
  }

  /** Whoever can write a dead letter must not thereby write to the records, or anywhere else. */
  private boolean isReplayable(DeadLetter letter) {
    return !letter.getTruncated()
        && CONSUMED_TOPICS.stream()
            .anyMatch(topic -> broker.topic(topic).equals(letter.getTopic()));
  }

  private static ProducerRecord<byte[], byte[]> original(Found found) {
    DeadLetter letter = found.letter();
    ProducerRecord<byte[], byte[]> message =
        new ProducerRecord<>(letter.getTopic(), found.message().key(), bytes(letter.getValue()));
    for (MessageHeader header : letter.getHeaders()) {
      message.headers().add(header.getName(), bytes(header.getValue()));
    }
    return message;
  }

  private static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
    return buffer == null ? null : BodyCompression.bytes(buffer);
  }
}
