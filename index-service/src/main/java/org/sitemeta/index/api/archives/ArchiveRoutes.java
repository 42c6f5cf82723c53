package org.sitemeta.index.api.archives;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.util.List;
import java.util.Set;
import org.sitemeta.common.content.DocumentList;
import org.sitemeta.common.content.ImportedFetches;
import org.sitemeta.common.messaging.CaptureBatch;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.api.access.RequestBodyReader;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.schemas.Archive;
import org.sitemeta.schemas.Document;

@Controller("/v1/archives")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ArchiveRoutes {
  /** Under the minute after which many proxies give up on an answer. */
  private static final long STORED_WITHIN_MILLIS = 45_000;

  private final ArchiveQueue queue;
  private final KafkaClients kafka;
  private final RequestBodyReader bodies;

  /** How many archives were queued. */
  record ArchiveReceipt(int accepted) {}

  /** How many documents went through to the store, and how many were too large for Kafka. */
  record DocumentReceipt(int accepted, int tooLarge) {}

  ArchiveRoutes(ArchiveQueue queue, KafkaClients kafka, RequestBodyReader bodies) {
    this.queue = queue;
    this.kafka = kafka;
    this.bodies = bodies;
  }

  /** Queues WARC files at URLs for the fetchers to import: all of them, or none if one is wrong. */
  @Post
  @Consumes(MediaType.ALL)
  @Status(HttpStatus.ACCEPTED)
  @Parameter(
      in = QUERY,
      name = "refresh",
      description = "Keeps what they hold current. Without it no site is contacted.",
      schema = @Schema(type = "boolean", defaultValue = "false"))
  @Parameter(
      in = QUERY,
      name = "homePages",
      description = "Imports only home pages.",
      schema = @Schema(type = "boolean", defaultValue = "false"))
  @RequestBody(
      required = true,
      description =
          "A URL a line. Or JSON: an object with `url` and perhaps `refresh`, `homePages` and"
              + " `domains`, an array of such objects or of URLs, or an object a line.",
      content = {
        @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(type = "string")),
        @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = "object"))
      })
  ArchiveReceipt submitArchives(HttpRequest<?> request) {
    QueryParameters query = QueryParameters.only(request, Set.of("refresh", "homePages"));
    List<Archive> archives =
        new ArchiveList(flag(query, "refresh"), flag(query, "homePages"))
            .read(bodies.read(request));
    queue.add(archives);
    return new ArchiveReceipt(archives.size());
  }

  /** Imports documents that were read from an archive, and answers once they are stored. */
  @Post("/documents")
  @Consumes(MediaType.ALL)
  @RequestBody(
      required = true,
      description =
          "Values of the documents topic with `imported` set, each after its length in four"
              + " big-endian bytes.",
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM,
              schema = @Schema(type = "string", format = "binary")))
  DocumentReceipt importDocuments(HttpRequest<?> request) throws InterruptedException {
    QueryParameters.only(request, Set.of());
    List<Document> documents = captures(bodies.read(request));
    CaptureBatch batch = CaptureBatch.send(kafka, documents);
    if (!batch.awaitStored(STORED_WITHIN_MILLIS)) {
      throw new TransientFailureException(
          "The documents are queued, but not stored yet. Is a parser running?", null);
    }
    return new DocumentReceipt(documents.size() - batch.tooLarge(), batch.tooLarge());
  }

  private static List<Document> captures(byte[] body) {
    List<Document> documents;
    try {
      documents = DocumentList.read(body);
    } catch (IllegalArgumentException e) {
      throw new InvalidMessageException("The body is no list of documents: " + e.getMessage(), e);
    }
    for (int i = 0; i < documents.size(); i++) {
      String fault = ImportedFetches.fault(documents.get(i).getFetch());
      if (fault != null) {
        throw new InvalidMessageException("Document " + (i + 1) + ": " + fault + ".", null);
      }
    }
    return documents;
  }

  private static boolean flag(QueryParameters query, String name) {
    String value = query.one(name);
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw QueryParameters.invalid(name, "is true or false");
    }
    return "true".equals(value);
  }
}
