package org.sitemeta.parser.stream;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.consumer.CrashProneHandler;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.Groups;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.html.NoindexRule;
import org.sitemeta.parser.record.FetchDetails;
import org.sitemeta.parser.record.HeapGuard;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.parser.record.StopParsing;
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
final class DocumentHandler implements CrashProneHandler<Document> {
  private static final Logger LOG = LoggerFactory.getLogger(DocumentHandler.class);

  /** From this size on, a document is handled alone, so that a crash can be laid to it. */
  private static final int LARGE_BYTES = 4 << 20;

  private static final Set<String> MAY_BE_PAGES =
      Set.of(Roles.HOME, Roles.PAGE, Roles.DOCUMENT, Roles.LISTED, Roles.LOCATION, Roles.LOCATOR);

  private final KafkaClients kafka;
  private final MeterRegistry meters;
  private final Options options;
  private final Parser parser;
  private final ResultSplitter splitter;
  private final Codec<Document> documents;
  private final Codec<Parsed> results;
  private final Map<String, Counter> counters = new HashMap<>();

  DocumentHandler(KafkaClients kafka, MeterRegistry meters, Options options) {
    this.kafka = kafka;
    this.meters = meters;
    this.options = options;
    parser = new Parser(options);
    splitter = new ResultSplitter(ParserFingerprint.of(options));
    documents = Codec.documents(kafka.schemaIds());
    results = Codec.parsed(kafka.schemaIds());
  }

  @Override
  public Topic topic() {
    return Topic.DOCUMENTS;
  }

  @Override
  public String group() {
    return Groups.PARSER;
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
    send(batch, this::resultOf);
  }

  @Override
  public boolean mayCrash(Document document) {
    return document.getBody() != null && DocumentBody.size(document.getBody()) >= LARGE_BYTES;
  }

  /** Without a result, the source would have no outcome and its visit would be issued again. */
  @Override
  public void giveUp(Document document) {
    send(
        List.of(document),
        each ->
            each.getBody() == null
                ? null
                : counted(each.getFetch(), ParseResult.unread(StopParsing.crashed())));
  }

  private void send(List<Document> batch, Function<Document, @Nullable ParseResult> read) {
    Producer<byte[], byte[]> producer = kafka.batchProducer();
    String topic = kafka.topic(Topic.PARSED);
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (Document document : batch) {
      Fetch fetch = document.getFetch();
      ParseResult result = read.apply(document);
      if (needsBodyAgain(fetch, result)) {
        fetch.setEtag(null);
        fetch.setLastModified(null);
        fetch.setBodyHash(null);
      }
      splitter.split(
          fetch,
          result,
          part -> {
            sends.add(
                producer.send(Messages.of(topic, null, fetch.getDomain(), results.encode(part))));
            Messages.failFast(sends);
          });
    }
    producer.flush();
    Messages.awaitAll(sends);
  }

  /**
   * Tells whether the next fetch must bring the body even if it has not changed. A header's noindex
   * can come and go while the server answers 304.
   */
  private boolean needsBodyAgain(Fetch fetch, @Nullable ParseResult result) {
    if (result != null && !result.followsFromBody()) {
      return true;
    }
    if (!options.respectNoindex() || !NoindexRule.inHeader(FetchDetails.of(fetch))) {
      return false;
    }
    return result != null
        ? NoindexRule.REASON.equals(result.reason())
        : MAY_BE_PAGES.contains(fetch.getRole());
  }

  private @Nullable ParseResult resultOf(Document document) {
    Fetch fetch = document.getFetch();
    ParseResult result =
        FetchResults.FETCHED.equals(fetch.getResult()) ? parse(fetch, document.getBody()) : null;
    return result == null ? null : counted(fetch, result);
  }

  private @Nullable ParseResult parse(Fetch fetch, @Nullable ByteBuffer body) {
    if (body == null) {
      throw new InvalidMessageException("the document was fetched but has no body", null);
    }
    int limit = options.limits().documentBytes();
    long size = DocumentBody.size(body);
    if (size > limit) {
      return ParseResult.tooLarge(options);
    }
    if (size >= LARGE_BYTES && !HeapGuard.hasRoom(size)) {
      return ParseResult.unread(StopParsing.notEnoughMemory());
    }
    byte[] bytes = DocumentBody.unpack(fetch, body, limit);
    return bytes == null ? null : parser.parse(ParseInput.of(fetch, bytes));
  }

  private ParseResult counted(Fetch fetch, ParseResult result) {
    count(Objects.requireNonNullElse(result.format(), "none"), result.outcome().text());
    if (result.fault() != null || LOG.isDebugEnabled()) {
      log(fetch, result);
    }
    return result;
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
