package org.sitemeta.index.ingest;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.domain.AdjunctStore;
import org.sitemeta.index.domain.BlockRules;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.SubmissionOrderKey;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.store.BlockTable;
import org.sitemeta.index.store.BoundedBatches;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.index.submissions.Submitter;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;

/** Puts submissions into the schedule. */
@Singleton
public final class SubmissionIntake {
  private static final int MAX_PER_TRANSACTION = 2_000;
  private static final int MAX_CHARACTERS_PER_TRANSACTION = 1 << 20;

  private final Store store;
  private final KafkaClients broker;
  private final DeadLetterProducer deadLetters;
  private final Submitter submitter;
  private final SubmissionRules submissionRules;
  private final BlockRules blockRules;
  private final Codec<Submission> codec;

  private enum Delivery {
    LIVE,
    /** From the start of the topic, so most of them have been applied before. */
    REPLAYED
  }

  /** How many submissions one transaction finished, and those of them that it refused. */
  private record Step(int count, List<Refusal> refusals) {}

  SubmissionIntake(
      Store store, KafkaClients broker, DeadLetterProducer deadLetters, Submitter submitter) {
    this.submitter = submitter;
    this.store = store;
    this.broker = broker;
    this.deadLetters = deadLetters;
    submissionRules = new SubmissionRules(store.policy());
    blockRules = new BlockRules(store.policy());
    codec = Codec.submissions(broker.schemaIds());
  }

  /**
   * Applies a FORGET now. It also goes through the topic, which gives it its place among the
   * submissions still waiting there, and keeps it for a restore.
   *
   * @param options may make it a block or an unblock
   */
  public void forgetNow(Target target, Consumer<Submission> options) {
    Submission submission =
        new Submission(target.toString(), Action.FORGET, null, true, true, false);
    options.accept(submission);
    Accepted entry = new Accepted(1, target, submission);
    RecordMetadata sent = submitter.submit(entry);
    SubmissionOrderKey stamp = new SubmissionStamper(broker).stampOfForget(sent);
    for (boolean finished = false; !finished; ) {
      finished =
          store.change(
              transaction -> {
                transaction.lock(List.of(target.domain()));
                return forget(transaction, entry, stamp);
              });
    }
  }

  /** Applies those of the messages that the store has not seen, having come from a backup. */
  public void replay(Iterable<ConsumerRecord<byte[], byte[]>> messages) {
    List<ReceivedSubmission> requests = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      requests.addAll(readAgain(message));
    }
    applyAll(requests, Delivery.REPLAYED);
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
        return SubmissionMessage.isUrgent(Messages.decode(codec, message));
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
    List<Refusal> refusals = applyAll(requests, Delivery.LIVE);
    if (!refusals.isEmpty()) {
      deadLetters.send(refusals);
    }
  }

  private List<Refusal> applyAll(List<ReceivedSubmission> requests, Delivery delivery) {
    SubmissionStamper stamper = new SubmissionStamper(broker);
    // Kafka is asked now, and not while domains are locked.
    requests.forEach(stamper::stampOf);
    List<Refusal> refusals = new ArrayList<>();
    for (List<ReceivedSubmission> batch :
        BoundedBatches.of(
            ByDomain.grouped(requests, ReceivedSubmission::domain),
            MAX_PER_TRANSACTION,
            MAX_CHARACTERS_PER_TRANSACTION,
            ReceivedSubmission::length)) {
      for (int done = 0; done < batch.size(); ) {
        List<ReceivedSubmission> left = batch.subList(done, batch.size());
        Step step = store.change(transaction -> applySome(transaction, left, stamper, delivery));
        refusals.addAll(step.refusals());
        done += step.count();
      }
    }
    return refusals;
  }

  /** Applies the first submissions, as many as fit the transaction. */
  private Step applySome(
      StoreTransaction transaction,
      List<ReceivedSubmission> requests,
      SubmissionStamper stamper,
      Delivery delivery)
      throws SQLException {
    List<String> names = requests.stream().map(ReceivedSubmission::domain).distinct().toList();
    transaction.lock(names);
    transaction.readTargets(names);
    List<Refusal> refusals = new ArrayList<>();
    int count = 0;
    for (; count < requests.size() && !transaction.isFull(); count++) {
      ReceivedSubmission request = requests.get(count);
      prefetch(
          transaction.domain(request.domain()),
          ByDomain.groupAt(requests, count, ReceivedSubmission::domain));
      SubmissionOrderKey stamp = stamper.stampOf(request);
      if (request.isForget()) {
        if (!forget(transaction, request.entry(), stamp)) {
          break;
        }
      } else if (!harvest(transaction, request, stamp, delivery)) {
        String reason =
            "%s already has %d targets, which is the limit"
                .formatted(request.domain(), store.policy().maxTargets());
        refusals.add(
            new Refusal(request.message(), reason, PlainJson.of(request.entry().submission())));
      }
    }
    return new Step(count, refusals);
  }

  private static void prefetch(Domain domain, List<ReceivedSubmission> requests) {
    if (requests.size() > 1) {
      List<Target> targets = requests.stream().map(each -> each.entry().target()).toList();
      domain.targets().prefetch(targets.stream().map(Target::key).toList());
      domain
          .sources()
          .prefetch(
              targets.stream()
                  .flatMap(each -> SubmissionRules.sourceKeysOf(each).stream())
                  .toList());
    }
  }

  /** Returns false if it has to be called again. */
  private boolean forget(StoreTransaction transaction, Accepted entry, SubmissionOrderKey stamp)
      throws SQLException {
    Target target = entry.target();
    Domain domain = transaction.domain(target.domain());
    AdjunctStore adjuncts = transaction.adjunctStore();
    boolean finished = true;
    if (entry.submission().getBlock()) {
      finished = blockRules.block(domain, target, stamp, adjuncts, transaction.now());
    } else if (entry.submission().getUnblock()) {
      BlockRules.unblock(domain, target, stamp);
    } else {
      return submissionRules.forget(domain, target, stamp, adjuncts, transaction.now());
    }
    BlockTable.update(transaction, target);
    return finished;
  }

  private boolean harvest(
      StoreTransaction transaction,
      ReceivedSubmission request,
      SubmissionOrderKey stamp,
      Delivery delivery) {
    Domain domain = transaction.domain(request.domain());
    Target target = request.entry().target();
    Submission submission = request.entry().submission();
    if (delivery == Delivery.REPLAYED && SubmissionRules.isSuperseded(domain, target, stamp)) {
      return submissionRules.mergeOptions(
          domain, target, submission, stamp, transaction.adjunctStore(), transaction.now());
    }
    return submissionRules.harvest(
        domain, target, submission, stamp, transaction.adjunctStore(), transaction.now());
  }
}
