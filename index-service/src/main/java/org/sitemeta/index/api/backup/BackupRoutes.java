package org.sitemeta.index.api.backup;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.store.backup.BackupStream;
import org.sitemeta.index.store.database.Database;

/** It is a POST so that it needs the API token: a backup holds every row, and a snapshot. */
@Controller("/v1/backup")
@ExecuteOn(TaskExecutors.BLOCKING)
final class BackupRoutes {
  private static final String ZIP = "application/zip";

  private final Database database;

  BackupRoutes(Database database) {
    this.database = database;
  }

  /** Streams a backup of the whole database at one moment, while harvesting goes on. */
  @Post(produces = MediaType.ALL)
  @Consumes(MediaType.ALL)
  @ApiResponse(
      responseCode = "200",
      description = "The file. A failure on the way breaks the connection.",
      content = @Content(mediaType = ZIP, schema = @Schema(type = "string", format = "binary")))
  HttpResponse<InputStream> backup(HttpRequest<?> request) throws IOException {
    QueryParameters.only(request, Set.of());
    return HttpResponse.<InputStream>ok(BackupStream.open(database))
        .contentType(ZIP)
        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"sitemeta-backup.zip\"");
  }
}
