package org.sitemeta.index.ingest;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.index.api.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.domain.SubmissionStamp;

/** One target of one message on the submissions topic. */
record ReceivedSubmission(ConsumerRecord<byte[], byte[]> message, Accepted entry) {
  SubmissionStamp stamp() {
    return new SubmissionStamp(
        message.timestamp(), message.partition(), message.offset(), entry.line());
  }
}
