package org.sitemeta.index.ingest;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.api.submissions.SubmissionMessage;
import org.sitemeta.index.api.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.api.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.api.submissions.SubmissionMessage.Refused;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.domain.SubmissionStamp;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;

/** Puts submissions into the schedule. */
@Singleton
public final class SubmissionIntake {
  private static final int MAX_PER_TRANSACTION = 2_000;
  private static final int MOST_OF_A_DOMAIN = 100;

  private final Store store;
  private final KafkaClients broker;
  private final DeadLetterProducer deadLetters;
  private final SubmissionRules submissionRules;
  private final Codec<Submission> codec;

  SubmissionIntake(Store store, KafkaClients broker, DeadLetterProducer deadLetters) {
    this.store = store;
    this.broker = broker;
    this.deadLetters = deadLetters;
    submissionRules = new SubmissionRules(store.policy());
    codec = Codec.submissions(broker.schemaIds());
  }

  /**
   * Forgets a target now. It also goes through the topic, which gives it its place among the
   * submissions still waiting there, and keeps it for a restore.
   */
  public void forget(Target target) {
    broker.ensureTopics();
    byte[] value =
        codec.encode(new Submission(target.toString(), Action.FORGET, null, true, true, false));
    RecordMetadata sent;
    try {
      sent =
          Messages.await(
              broker
                  .sharedProducer()
                  .send(
                      Messages.of(broker.topic(Topic.SUBMISSIONS), null, target.domain(), value)));
    } catch (KafkaException e) {
      throw new TransientFailureException("Kafka did not take a message: " + e.getMessage(), e);
    }
    SubmissionStamp stamp =
        new SubmissionStamp(sent.timestamp(), sent.partition(), sent.offset(), 1);
    store.change(
        transaction -> {
          transaction.lock(List.of(target.domain()));
          submissionRules.forget(
              transaction.domain(target.domain()),
              target,
              stamp,
              transaction.adjunctStore(),
              transaction.now());
          return stamp;
        });
  }

  /** Applies those of the messages that the store has not seen, having come from a backup. */
  public void replay(Iterable<ConsumerRecord<byte[], byte[]>> messages) {
    List<ReceivedSubmission> requests = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      requests.addAll(readAgain(message));
    }
    for (List<ReceivedSubmission> some : transactions(requests)) {
      store.change(
          transaction -> {
            transaction.lock(domains(some));
            return apply(
                transaction, some.stream().filter(each -> !hasSeen(transaction, each)).toList());
          });
    }
  }

  List<ReceivedSubmission> read(ConsumerRecord<byte[], byte[]> message, Consumer<Refusal> refuse) {
    boolean avro = message.value() != null && Codec.isFramed(message.value());
    List<Entry> entries =
        avro
            ? List.of(SubmissionMessage.check(Messages.decode(codec, message)))
            : SubmissionMessage.read(message.value());
    List<ReceivedSubmission> requests = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      if (entry instanceof Accepted accepted) {
        requests.add(new ReceivedSubmission(message, accepted));
      } else if (entry instanceof Refused refused) {
        refuse.accept(
            entries.size() == 1
                ? new Refusal(message, refused.reason())
                : new Refusal(
                    message, "line " + refused.line() + ": " + refused.reason(), refused.text()));
      }
    }
    return requests;
  }

  /** Reads a message whose faults another reading reports. */
  List<ReceivedSubmission> readAgain(ConsumerRecord<byte[], byte[]> message) {
    try {
      return read(message, refusal -> {});
    } catch (InvalidMessageException e) {
      return List.of();
    }
  }

  /** Rules out most messages without reading their targets. Of text, only JSON can be urgent. */
  boolean mayBeUrgent(ConsumerRecord<byte[], byte[]> message) {
    byte[] value = message.value() == null ? new byte[0] : message.value();
    if (Codec.isFramed(value)) {
      try {
        return Messages.decode(codec, message).getUrgent();
      } catch (InvalidMessageException e) {
        return false;
      }
    }
    for (byte b : value) {
      if (b == '{') {
        return true;
      }
    }
    return false;
  }

  void handle(List<ReceivedSubmission> requests) {
    List<Refusal> refusals = new ArrayList<>();
    for (List<ReceivedSubmission> some : transactions(requests)) {
      refusals.addAll(store.change(transaction -> apply(transaction, some)));
    }
    if (!refusals.isEmpty()) {
      deadLetters.send(refusals);
    }
  }

  /**
   * Each request goes through all its domain's sources, so one domain gets few in a transaction.
   */
  private static List<List<ReceivedSubmission>> transactions(List<ReceivedSubmission> requests) {
    List<List<ReceivedSubmission>> transactions = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    int from = 0;
    for (int until = 1; until <= requests.size(); until++) {
      int ofDomain =
          counts.merge(requests.get(until - 1).entry().target().domain(), 1, Integer::sum);
      if (until == requests.size()
          || until - from == MAX_PER_TRANSACTION
          || ofDomain == MOST_OF_A_DOMAIN) {
        transactions.add(requests.subList(from, until));
        counts.clear();
        from = until;
      }
    }
    return transactions;
  }

  private static List<String> domains(List<ReceivedSubmission> requests) {
    return requests.stream().map(request -> request.entry().target().domain()).toList();
  }

  private static boolean hasSeen(StoreTransaction transaction, ReceivedSubmission request) {
    Target target = request.entry().target();
    return SubmissionRules.hasSeen(transaction.domain(target.domain()), target, request.stamp());
  }

  private List<Refusal> apply(StoreTransaction transaction, List<ReceivedSubmission> requests)
      throws SQLException {
    transaction.lock(domains(requests));
    List<Refusal> refusals = new ArrayList<>();
    for (ReceivedSubmission request : requests) {
      Target target = request.entry().target();
      Submission submission = request.entry().submission();
      Domain domain = transaction.domain(target.domain());
      if (submission.getAction() == Action.FORGET) {
        submissionRules.forget(
            domain, target, request.stamp(), transaction.adjunctStore(), transaction.now());
      } else if (!submissionRules.harvest(
          domain,
          target,
          submission,
          request.stamp(),
          transaction.adjunctStore(),
          transaction.now())) {
        String reason =
            "%s already has %d targets, which is the limit"
                .formatted(target.domain(), store.policy().maxTargets());
        refusals.add(new Refusal(request.message(), reason, PlainJson.of(submission)));
      }
    }
    return refusals;
  }
}
