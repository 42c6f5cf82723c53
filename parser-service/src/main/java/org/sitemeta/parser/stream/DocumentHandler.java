package org.sitemeta.parser.stream;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Bodies;
import org.sitemeta.common.content.Results;
import org.sitemeta.common.messaging.BatchHandler;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Reads each document and sends its result. One document at a time is unpacked and parsed, and the
 * producer's buffer bounds what waits to be sent.
 *
 * <p>A poll is committed when all its results are acknowledged. After a crash it is read again
 * under new attempt numbers, and the index takes the first attempt that it has whole.
 */
final class DocumentHandler implements BatchHandler<Document> {
  private static final Logger LOG = LoggerFactory.getLogger(DocumentHandler.class);

  private final KafkaClients broker;
  private final MeterRegistry meters;
  private final Options options;
  private final Parser parser;
  private final ResultSplitter splitter;
  private final Codec<Document> documents;
  private final Codec<Parsed> results;
  private final Map<String, Counter> counters = new HashMap<>();

  DocumentHandler(KafkaClients broker, MeterRegistry meters, Options options) {
    this.broker = broker;
    this.meters = meters;
    this.options = options;
    parser = new Parser(options);
    splitter = new ResultSplitter(ParserFingerprint.of(options));
    documents = Codec.documents(broker.schemaIds());
    results = Codec.parsed(broker.schemaIds());
  }

  @Override
  public Topic topic() {
    return Topic.DOCUMENTS;
  }

  @Override
  public String group() {
    return "parser";
  }

  @Override
  public Map<String, Object> tuning() {
    return Map.of(
        // A poll must end before the group gives up on it, even if each document takes a second.
        "max.poll.records",
        1_000,
        "max.poll.interval.ms",
        1_200_000,
        "max.partition.fetch.bytes",
        4 << 20);
  }

  @Override
  public List<Document> read(
      ConsumerRecord<byte[], byte[]> message, Consumer<DeadLetterProducer.Refusal> refuse) {
    return List.of(Messages.decode(documents, message));
  }

  @Override
  public void handle(List<Document> batch) {
    Producer<byte[], byte[]> producer = broker.batchProducer();
    String topic = broker.topic(Topic.PARSED);
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (Document document : batch) {
      Fetch fetch = document.getFetch();
      splitter.split(
          fetch,
          Results.FETCHED.equals(fetch.getResult()) ? parse(fetch, document.getBody()) : null,
          part -> {
            sends.add(
                producer.send(Messages.of(topic, null, fetch.getDomain(), results.encode(part))));
            Messages.failFast(sends);
          });
    }
    producer.flush();
    Messages.awaitAll(sends);
  }

  private ParseResult parse(Fetch fetch, @Nullable ByteBuffer body) {
    if (body == null) {
      throw new InvalidMessageException("the document was fetched but has no body", null);
    }
    int limit = options.limits().documentBytes();
    ParseResult result =
        Bodies.size(body) > limit
            ? ParseResult.tooLarge(options)
            : parser.parse(
                new ParseInput(
                    unpack(body, limit),
                    fetch.getUrl(),
                    fetch.getFinalUrl(),
                    fetch.getContentType(),
                    fetch.getDomain(),
                    fetch.getRole()));
    count(Objects.requireNonNullElse(result.format(), "none"), result.outcome().text());
    if (result.fault() != null || LOG.isDebugEnabled()) {
      log(fetch, result);
    }
    return result;
  }

  private static byte[] unpack(ByteBuffer body, int limit) {
    try {
      return Bodies.unpack(body, limit);
    } catch (IllegalArgumentException e) {
      throw new InvalidMessageException(String.valueOf(e.getMessage()), e);
    }
  }

  private void count(String format, String outcome) {
    counters
        .computeIfAbsent(
            format + ' ' + outcome,
            unused -> meters.counter("sitemeta.parses", "format", format, "outcome", outcome))
        .increment();
  }

  private static void log(Fetch fetch, ParseResult result) {
    MDC.put("domain", fetch.getDomain());
    MDC.put("visit", Long.toString(fetch.getVisit()));
    try {
      if (result.fault() != null) {
        LOG.error("the parser failed on {}", fetch.getUrl(), result.fault());
      } else {
        LOG.debug(
            "{} is {}, with {} adjuncts",
            fetch.getUrl(),
            result.outcome().text(),
            result.entries().size());
      }
    } finally {
      MDC.remove("domain");
      MDC.remove("visit");
    }
  }
}
