package org.sitemeta.index.api.deadletters;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Bodies;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.api.deadletters.LetterReader.Found;
import org.sitemeta.schemas.DeadLetter;
import org.sitemeta.schemas.MessageHeader;
import org.sitemeta.schemas.Topic;

/**
 * Lists, replays and discards dead letters. Each call sees only those that were there when it
 * began, so replaying one that fails again ends.
 */
@Singleton
final class Letters {
  /** Bounds the time of a page whose filter matches few letters. */
  private static final int MAX_SCANNED = 100_000;

  private final KafkaClients broker;
  private final Ledger ledger;

  /**
   * Some dead letters, the oldest first.
   *
   * @param items the letters
   * @param next the cursor of the following page, or null
   */
  record LetterPage(List<Letter> items, @Nullable String next) {}

  /**
   * What a replay did.
   *
   * @param replayed how many went back to their topics
   * @param skipped how many stay, because they are truncated or of no topic that services read
   */
  record Replay(long replayed, long skipped) {}

  /**
   * What was discarded.
   *
   * @param discarded how many letters left the list
   */
  record Discard(long discarded) {}

  Letters(KafkaClients broker, Ledger ledger) {
    this.broker = broker;
    this.ledger = ledger;
  }

  LetterPage list(Selection selection, LetterId from, int limit) {
    List<Span> spans =
        selection.within(ledger.open().spans()).stream()
            .filter(span -> span.partition() >= from.partition())
            .map(
                span ->
                    span.partition() == from.partition()
                        ? new Span(
                            from.partition(), Math.max(span.from(), from.offset()), span.to())
                        : span)
            .filter(span -> span.size() > 0)
            .toList();
    List<Letter> items = new ArrayList<>();
    int scanned = 0;
    try (LetterReader reader = new LetterReader(broker, spans)) {
      while (reader.hasMore()) {
        for (Found found : reader.next()) {
          boolean taken = selection.takes(found.letter());
          if ((taken && items.size() == limit) || ++scanned > MAX_SCANNED) {
            return new LetterPage(items, found.id().toString());
          }
          if (taken) {
            items.add(Letter.of(found.id(), found.message().key(), found.letter()));
          }
        }
      }
    }
    return new LetterPage(items, null);
  }

  /** A letter is settled only once its topic has it: a crash repeats some, and loses none. */
  Replay replay(Selection selection) {
    Ledger.Open open = ledger.open();
    long replayed = 0;
    long skipped = 0;
    try (LetterReader reader = new LetterReader(broker, selection.within(open.spans()))) {
      while (reader.hasMore()) {
        List<Future<RecordMetadata>> sends = new ArrayList<>();
        List<Span> sent = new ArrayList<>();
        for (Found found : selected(reader, selection)) {
          if (isReplayable(found.letter())) {
            sends.add(broker.sharedProducer().send(original(found)));
            sent.add(found.id().span());
          } else {
            skipped++;
          }
        }
        Messages.awaitAll(sends);
        ledger.settle(open, sent);
        replayed += sent.size();
      }
    }
    return new Replay(replayed, skipped);
  }

  Discard discard(Selection selection) {
    Ledger.Open open = ledger.open();
    List<Span> spans = selection.within(open.spans());
    if (selection.topic() == null) {
      ledger.settle(open, spans);
      return new Discard(spans.stream().mapToLong(Span::size).sum());
    }
    long discarded = 0;
    try (LetterReader reader = new LetterReader(broker, spans)) {
      while (reader.hasMore()) {
        List<Span> some = selected(reader, selection).stream().map(f -> f.id().span()).toList();
        ledger.settle(open, some);
        discarded += some.size();
      }
    }
    return new Discard(discarded);
  }

  private static List<Found> selected(LetterReader reader, Selection selection) {
    return reader.next().stream().filter(found -> selection.takes(found.letter())).toList();
  }

  /** Whoever can write a dead letter must not thereby write to the records, or anywhere else. */
  private boolean isReplayable(DeadLetter letter) {
    return !letter.getTruncated()
        && Stream.of(Topic.SUBMISSIONS, Topic.VISITS, Topic.DOCUMENTS, Topic.PARSED)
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
    return buffer == null ? null : Bodies.bytes(buffer);
  }
}
