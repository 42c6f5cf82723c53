package org.sitemeta.common.consumer;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.sitemeta.common.messaging.ConsumerLag;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes a topic a poll at a time, at least once.
 *
 * <p>Offsets are committed only after the handler has returned and the poll's dead letters are on
 * their topic, so a crash repeats messages and never skips one. A batch that the handler refuses is
 * halved until the message at fault stands alone. A message that crashes a {@link
 * CrashProneHandler} twice goes to dead letters.
 */
public final class BatchConsumer<T> implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(BatchConsumer.class);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final int MAX_CRASHES = 2;

  private final KafkaClients kafka;
  private final DeadLetterProducer deadLetters;
  private final BatchHandler<T> handler;
  private final ConsumerLag lag;

  private record Read<T>(ConsumerRecord<byte[], byte[]> message, List<T> items) {}

  public BatchConsumer(
      KafkaClients kafka,
      DeadLetterProducer deadLetters,
      MeterRegistry meters,
      BatchHandler<T> handler) {
    this.kafka = kafka;
    this.deadLetters = deadLetters;
    this.handler = handler;
    lag = new ConsumerLag(meters, handler.group());
  }

  @Override
  public String name() {
    return handler.group();
  }

  @Override
  public void run(WorkerControl control) {
    kafka.ensureTopics();
    Consumer<byte[], byte[]> consumer = kafka.consumer(handler.group(), handler.tuning());
    try {
      consumer.subscribe(List.of(kafka.topic(handler.topic())));
      Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();
      CrashCounter crashes = new CrashCounter(consumer);
      while (control.heartbeat()) {
        ConsumerRecords<byte[], byte[]> poll = consumer.poll(POLL);
        lag.update(consumer, 0);
        try {
          process(poll, crashes, control);
          done.putAll(poll.nextOffsets());
          control.recovered();
        } catch (RuntimeException e) {
          poll.partitions().forEach(p -> consumer.seek(p, poll.records(p).get(0).offset()));
          control.backOff(e);
        }
        commit(consumer, done);
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(3)));
    }
  }

  private void process(
      ConsumerRecords<byte[], byte[]> poll, CrashCounter crashes, WorkerControl control) {
    List<Refusal> refusals = new ArrayList<>();
    List<Read<T>> batch = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> message : poll) {
      try {
        List<T> items = handler.read(message, refusals::add);
        if (!items.isEmpty()) {
          batch.add(new Read<>(message, items));
        }
      } catch (RuntimeException e) {
        refusals.add(refusal(message, e));
      }
    }
    int start = 0;
    if (handler instanceof CrashProneHandler<T> prone) {
      crashes.beginPoll(poll);
      for (int i = 0; i < batch.size(); i++) {
        Read<T> read = batch.get(i);
        if (crashes.isSuspect(read.message()) || read.items().stream().anyMatch(prone::mayCrash)) {
          complete(batch.subList(start, i), refusals, control);
          completeAlone(read, prone, crashes, control);
          start = i + 1;
        }
      }
    }
    complete(batch.subList(start, batch.size()), refusals, control);
  }

  /** Handles the batch, and sends the dead letters so far. */
  private void complete(List<Read<T>> batch, List<Refusal> refusals, WorkerControl control) {
    if (!batch.isEmpty()) {
      handle(batch, refusals, control);
    }
    if (!refusals.isEmpty()) {
      deadLetters.send(refusals);
      refusals.clear();
    }
  }

  private void completeAlone(
      Read<T> read, CrashProneHandler<T> prone, CrashCounter counter, WorkerControl control) {
    int crashes = counter.crashes(read.message());
    control.heartbeat();
    counter.attempt(
        read.message(),
        crashes,
        () -> {
          if (crashes < MAX_CRASHES) {
            complete(List.of(read), new ArrayList<>(), control);
          } else {
            read.items().forEach(prone::giveUp);
            deadLetters.send(
                List.of(
                    new Refusal(
                        read.message(),
                        "the process crashed "
                            + crashes
                            + " times while it handled this message")));
          }
        });
  }

  private void handle(List<Read<T>> batch, List<Refusal> refusals, WorkerControl control) {
    List<T> items = new ArrayList<>();
    batch.forEach(read -> items.addAll(read.items()));
    try {
      handler.handle(items);
    } catch (RuntimeException e) {
      if (batch.size() == 1 || Messages.isTransient(e)) {
        refusals.add(refusal(batch.get(0).message(), e));
        return;
      }
      control.heartbeat();
      handle(batch.subList(0, batch.size() / 2), refusals, control);
      handle(batch.subList(batch.size() / 2, batch.size()), refusals, control);
    }
  }

  /** Returns the refusal for a fault, or throws the fault on if it is transient. */
  private static Refusal refusal(ConsumerRecord<byte[], byte[]> message, RuntimeException fault) {
    if (Messages.isTransient(fault)) {
      throw fault;
    }
    if (!(fault instanceof InvalidMessageException)) {
      LOG.error("unexpected fault at offset {} of {}", message.offset(), message.topic(), fault);
    }
    return new Refusal(message, Messages.reason(fault));
  }

  private static void commit(
      Consumer<byte[], byte[]> consumer, Map<TopicPartition, OffsetAndMetadata> done) {
    if (done.isEmpty()) {
      return;
    }
    done.keySet().retainAll(consumer.assignment());
    try {
      consumer.commitSync(done, Duration.ofSeconds(5));
      done.clear();
    } catch (CommitFailedException e) {
      LOG.info("the partitions have moved, and their new owner repeats the last poll");
      done.clear();
    } catch (RebalanceInProgressException | TimeoutException e) {
      LOG.debug("the commit is tried again after the next poll", e);
    }
  }
}
