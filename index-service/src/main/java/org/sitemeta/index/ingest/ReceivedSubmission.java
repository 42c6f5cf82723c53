package org.sitemeta.index.ingest;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

/** One target of one message on the submissions topic. */
record ReceivedSubmission(ConsumerRecord<byte[], byte[]> message, Accepted entry) {
  String domain() {
    return entry.target().domain();
  }

  boolean isForget() {
    return entry.submission().getAction() == Action.FORGET;
  }

  /** Returns the length of the text that it brings. */
  long length() {
    Submission submission = entry.submission();
    String reference = submission.getReference();
    return (long) submission.getTarget().length() + (reference == null ? 0 : reference.length());
  }
}
