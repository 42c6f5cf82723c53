package org.sitemeta.fetcher.archive;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.messaging.ArchiveMessages;
import org.sitemeta.common.messaging.CaptureBatch;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.common.warc.ResumingDownload;
import org.sitemeta.fetcher.http.StreamingClient;
import org.sitemeta.schemas.Archive;
import org.sitemeta.schemas.Document;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Streams one archive from its URL onto the documents topic. Interrupting the thread stops it. */
final class ArchiveDownloader {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveDownloader.class);

  /** With pauses that double up to a minute, a server may be away for a quarter of an hour. */
  private static final int MAX_RETRIES = 20;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration KAFKA_PAUSE = Duration.ofSeconds(2);
  private static final Duration SLOW_STORE = Duration.ofMinutes(5);
  private static final long WINDOW_BYTES = 16 << 20;

  private final Settings settings;
  private final KafkaClients kafka;
  private final Counter done;
  private final Counter failed;
  private final Counter documents;

  ArchiveDownloader(Settings settings, KafkaClients kafka, MeterRegistry meters) {
    this.settings = settings;
    this.kafka = kafka;
    done = meters.counter("sitemeta.archives", "result", "done");
    failed = meters.counter("sitemeta.archives", "result", "failed");
    documents = meters.counter("sitemeta.archives.documents");
  }

  /** Returns once all that could be read is stored, with the cause if that was not everything. */
  Optional<String> importWhole(Archive archive) {
    WebUrl url = ArchiveMessages.urlOf(archive.getUrl());
    // The query may hold a signature.
    String name = url.toString().replaceFirst("\\?.*", "");
    var options = new ArchiveImport.Options(filterOf(archive), archive.getRefresh(), WINDOW_BYTES);
    try (DocumentBatches batches = new DocumentBatches(this::store)) {
      LOG.info("importing {}", name);
      ArchiveImport reading = new ArchiveImport(settings, options, batches);
      Optional<String> failure = download(url, name, reading);
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the import was stopped");
      }
      reading.finish();
      LOG.info("{}: {}", name, reading.summary());
      (failure.isPresent() ? failed : done).increment();
      return failure.map(cause -> "%s: %s. %s".formatted(name, cause, reading.summary()));
    }
  }

  private Optional<String> download(WebUrl url, String name, ArchiveImport reading) {
    try (StreamingClient client = new StreamingClient(settings, null);
        InputStream bytes =
            new ResumingDownload(
                new GuardedArchiveServer(client, url),
                MAX_RETRIES,
                FIRST_PAUSE,
                (cause, pause) ->
                    LOG.info("{}: {}; retrying in {} ms", name, cause, pause.toMillis()))) {
      return Optional.ofNullable(reading.read(bytes, () -> {})).map(Object::toString);
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Tries without limit, since an outage of ours is no fault of the archive. */
  private int store(List<Document> batch) throws InterruptedException {
    CaptureBatch sent = null;
    while (true) {
      try {
        sent = sent != null ? sent : CaptureBatch.send(kafka, batch);
        if (sent.awaitStored(SLOW_STORE.toMillis())) {
          documents.increment(batch.size() - sent.tooLarge());
          return sent.tooLarge();
        }
        LOG.warn("an import waits for the parsers and the index");
        // Long enough, and the documents would have expired on their topic.
        sent = null;
      } catch (RuntimeException e) {
        if (!Messages.isTransient(e)) {
          throw e;
        }
        LOG.warn("an import waits: {}", e.getMessage());
        Thread.sleep(KAFKA_PAUSE.toMillis());
      }
    }
  }

  private static Predicate<WebUrl> filterOf(Archive archive) {
    Set<String> domains = Set.copyOf(archive.getDomains());
    return url ->
        (!archive.getHomePages() || url.resource().equals("/"))
            && (domains.isEmpty() || isAtOrBelow(url.host(), domains));
  }

  private static boolean isAtOrBelow(String host, Set<String> names) {
    int dot = host.indexOf('.');
    return names.contains(host) || (dot >= 0 && isAtOrBelow(host.substring(dot + 1), names));
  }
}
