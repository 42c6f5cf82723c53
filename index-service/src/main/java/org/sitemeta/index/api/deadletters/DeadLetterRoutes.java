package org.sitemeta.index.api.deadletters;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.schemas.Topic;

@Controller("/v1/dead-letters")
@Consumes(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DeadLetterRoutes {
  private static final int MAX_LIMIT = 1_000;

  private final DeadLetterQueue letters;
  private final KafkaClients broker;

  DeadLetterRoutes(DeadLetterQueue letters, KafkaClients broker) {
    this.letters = letters;
    this.broker = broker;
  }

  /** Lists the dead letters that are neither replayed nor discarded, the oldest first. */
  @Get
  @Parameter(in = QUERY, name = "topic")
  @Parameter(in = QUERY, name = "id")
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  DeadLetterQueue.LetterPage list(HttpRequest<?> request) {
    DeadLetterFilter filter = filter(request, List.of("topic", "id", "limit", "cursor"));
    String limit = request.getParameters().getFirst("limit").orElse("100");
    int most = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
    if (most < 1 || most > MAX_LIMIT) {
      throw invalid("limit", "must be a whole number from 1 to " + MAX_LIMIT);
    }
    String cursor = request.getParameters().getFirst("cursor").orElse("");
    return letters.list(
        filter,
        cursor.isEmpty() ? new DeadLetterId(0, 0) : DeadLetterId.parse("cursor", cursor),
        most);
  }

  /** Sends dead letters back to the topics that they came from. */
  @Post("/replay")
  @Parameter(in = QUERY, name = "topic")
  @Parameter(in = QUERY, name = "id")
  DeadLetterQueue.Replay replay(HttpRequest<?> request) {
    return letters.replay(filter(request, List.of("topic", "id")));
  }

  /** Takes dead letters off the list without replaying them. */
  @Delete
  @Parameter(in = QUERY, name = "topic")
  @Parameter(in = QUERY, name = "id")
  DeadLetterQueue.Discard discard(HttpRequest<?> request) {
    return letters.discard(filter(request, List.of("topic", "id")));
  }

  /** A filter that is mistyped or put in the body is refused, since no filter means all. */
  private DeadLetterFilter filter(HttpRequest<?> request, List<String> known) {
    HttpParameters parameters = request.getParameters();
    for (String name : parameters.names()) {
      if (!known.contains(name)) {
        throw invalid(name, "is unknown; this route takes " + String.join(", ", known));
      }
    }
    if (request.getContentLength() > 0) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST, "This route takes no body: put topic and id in the query.");
    }
    if (parameters.getAll("topic").size() > 1) {
      throw invalid("topic", "may be given only once");
    }
    return new DeadLetterFilter(
        topic(parameters.get("topic")),
        parameters.getAll("id").stream().map(id -> DeadLetterId.parse("id", id)).toList());
  }

  private @Nullable String topic(@Nullable String name) {
    if (name == null) {
      return null;
    }
    return Arrays.stream(Topic.values())
        .filter(topic -> name.equals(topic.suffix()) || name.equals(broker.topic(topic)))
        .map(broker::topic)
        .findFirst()
        .orElseThrow(
            () -> invalid("topic", "must be submissions, visits, documents, parsed or archives"));
  }

  private static HttpStatusException invalid(String name, String rule) {
    return new HttpStatusException(
        HttpStatus.BAD_REQUEST, "The parameter \"" + name + "\" " + rule + ".");
  }
}
