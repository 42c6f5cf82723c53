package org.sitemeta.index.schedule;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.index.rules.Stamp;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;

/** One target of one message on the submissions topic. */
record Request(ConsumerRecord<byte[], byte[]> message, Accepted entry) {
  Stamp stamp() {
    return new Stamp(message.timestamp(), message.partition(), message.offset(), entry.line());
  }
}
