package org.sitemeta.index.schedule;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.index.api.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.domain.Stamp;

/** One target of one message on the submissions topic. */
record Request(ConsumerRecord<byte[], byte[]> message, Accepted entry) {
  Stamp stamp() {
    return new Stamp(message.timestamp(), message.partition(), message.offset(), entry.line());
  }
}
