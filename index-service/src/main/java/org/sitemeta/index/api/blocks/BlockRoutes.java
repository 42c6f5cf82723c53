package org.sitemeta.index.api.blocks;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.Status;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.ingest.SubmissionIntake;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.store.BlockTable;
import org.sitemeta.index.store.database.Database;

@Controller("/v1/blocks")
@ExecuteOn(TaskExecutors.BLOCKING)
final class BlockRoutes {
  private final Database database;
  private final SubmissionIntake submissions;

  /** A domain, site or document that is kept out. */
  record BlockedTarget(String target, Instant blockedAt) {}

  /** Some blocks, and the cursor of those after them. */
  record BlockPage(List<BlockedTarget> items, @Nullable String next) {}

  BlockRoutes(Database database, SubmissionIntake submissions) {
    this.database = database;
    this.submissions = submissions;
  }

  /** Lists the blocks, the oldest first. */
  @Get
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  BlockPage listBlocks(HttpRequest<?> request) {
    QueryParameters parameters = QueryParameters.only(request, Set.of("limit", "cursor"));
    int limit = Paging.limit(parameters.one("limit"));
    String after = "0" + Paging.position(parameters.one("cursor"));
    if (!after.matches("[0-9]{1,18}")) {
      throw QueryParameters.invalid("cursor", "is not the \"next\" of an earlier answer");
    }
    List<BlockTable.Row> rows =
        database.request(each -> BlockTable.after(each, Long.parseLong(after), limit + 1));
    return new BlockPage(
        rows.stream()
            .limit(limit)
            .map(row -> new BlockedTarget(row.target(), row.blockedAt()))
            .toList(),
        rows.size() > limit ? Paging.cursor(Long.toString(rows.get(limit - 1).id())) : null);
  }

  /** Forgets a target, and keeps it out until it is unblocked. */
  @Put("/{target}")
  @Consumes(MediaType.ALL)
  @Status(HttpStatus.NO_CONTENT)
  void block(HttpRequest<?> request, String target) {
    QueryParameters.only(request, Set.of());
    submissions.forgetNow(Target.parse(target), forget -> forget.setBlock(true));
  }

  /** Lifts a block. The target is not harvested until it is submitted again. */
  @Delete("/{target}")
  @Status(HttpStatus.NO_CONTENT)
  void unblock(HttpRequest<?> request, String target) {
    QueryParameters.only(request, Set.of());
    Target named = Target.parse(target);
    boolean wasBlocked = database.request(each -> BlockTable.contains(each, named));
    // Even if it was not, since its block may still be waiting on the topic.
    submissions.forgetNow(named, forget -> forget.setUnblock(true));
    if (!wasBlocked) {
      boolean covered =
          !database.request(each -> BlockTable.covered(each, List.of(named))).isEmpty();
      throw new HttpStatusException(
          HttpStatus.NOT_FOUND,
          named + (covered ? " is covered by the block of its site or domain" : " is not blocked"));
    }
  }
}
