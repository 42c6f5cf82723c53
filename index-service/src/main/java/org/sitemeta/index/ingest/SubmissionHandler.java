package org.sitemeta.index.ingest;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.common.consumer.BatchHandler;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;

/**
 * Reads the submissions topic. Two groups do: one takes the urgent submissions and skims past the
 * rest, so that they do not wait for a long list to be stored. The other takes all else. Both take
 * blocks and unblocks, so that neither judges a submission by a block that was lifted before it.
 */
final class SubmissionHandler implements BatchHandler<ReceivedSubmission> {
  static final String URGENT_GROUP = "urgent-submissions";
  static final String BULK_GROUP = "submissions";

  private final SubmissionIntake submissions;
  private final boolean urgent;

  private SubmissionHandler(SubmissionIntake submissions, boolean urgent) {
    this.submissions = submissions;
    this.urgent = urgent;
  }

  static SubmissionHandler urgent(SubmissionIntake submissions) {
    return new SubmissionHandler(submissions, true);
  }

  static SubmissionHandler bulk(SubmissionIntake submissions) {
    return new SubmissionHandler(submissions, false);
  }

  @Override
  public Topic topic() {
    return Topic.SUBMISSIONS;
  }

  @Override
  public String group() {
    return urgent ? URGENT_GROUP : BULK_GROUP;
  }

  @Override
  public Map<String, Object> tuning() {
    return Map.of("max.poll.records", urgent ? 50_000 : 2_000, "fetch.max.bytes", 1 << 20);
  }

  @Override
  public List<ReceivedSubmission> read(
      ConsumerRecord<byte[], byte[]> message, Consumer<Refusal> refuse) {
    if (!urgent) {
      return mine(submissions.read(message, refuse));
    }
    return submissions.mayBeUrgent(message) ? mine(submissions.readAgain(message)) : List.of();
  }

  @Override
  public void handle(List<ReceivedSubmission> requests) {
    submissions.handle(requests);
  }

  private List<ReceivedSubmission> mine(List<ReceivedSubmission> requests) {
    return requests.stream().filter(each -> isMine(each.entry().submission())).toList();
  }

  private boolean isMine(Submission submission) {
    return submission.getBlock()
        || submission.getUnblock()
        || SubmissionMessage.isUrgent(submission) == urgent;
  }
}
