package org.sitemeta.index.api.uploads;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Finds an upload by its secret, and shows, enriches or deletes it. Nothing lists uploads. */
@Singleton
public final class Uploads {
  private final Database database;
  private final UploadPermits permits;
  private final Clock clock;

  /**
   * How far an upload has come.
   *
   * @param counts how many of all its lines have each kind of result
   * @param lines those that were asked for
   * @param paused whether the operator has paused all visits
   */
  public record Progress(Map<Kind, Long> counts, List<UploadLine> lines, boolean paused) {
    public long count(Kind kind) {
      return counts.getOrDefault(kind, 0L);
    }

    public long total() {
      return counts.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  Uploads(Database database, UploadPermits permits, Clock clock) {
    this.database = database;
    this.permits = permits;
    this.clock = clock;
  }

  /** Returns the upload, or refuses with 404. */
  public Upload find(String secret) {
    return database
        .request(connection -> UploadTable.find(connection, secret, clock.instant()))
        .orElseThrow(Uploads::gone);
  }

  /** Returns the counts, and some lines of one kind or of all, the failures first. */
  public Progress progress(Upload upload, @Nullable Kind kind, int offset, int limit) {
    return database.request(
        connection -> {
          // One snapshot, so that the counts agree with the lines.
          Sql.update(connection, "set transaction isolation level repeatable read");
          return new Progress(
              UploadLineTable.count(connection, upload.id()),
              UploadLineTable.page(connection, upload.id(), kind, offset, limit),
              Sql.one(connection, "select paused from control", row -> row.getBoolean(1)));
        });
  }

  /**
   * Returns the enriched table. It waits in a file that has no name, until the stream is closed.
   */
  public InputStream enriched(Upload upload, FileFormat format) {
    return permits.run(
        () -> {
          UploadContent content =
              database.request(c -> UploadTable.content(c, upload.id())).orElseThrow(Uploads::gone);
          List<UploadLine> lines =
              database.request(c -> UploadLineTable.withTargets(c, upload.id()));
          FileChannel file =
              FileChannel.open(
                  Files.createTempFile("sitemeta-", ".enriched"),
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE);
          try {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
            new EnrichedUploadWriter(database, lines).write(content, format, out);
            out.flush();
            return Channels.newInputStream(file.position(0));
          } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
          }
        });
  }

  /** Deletes the list and its results. What was harvested stays. */
  public void delete(Upload upload) {
    database.request(
        connection -> {
          UploadTable.delete(connection, upload.id());
          return upload;
        });
  }

  private static HttpStatusException gone() {
    return new HttpStatusException(
        HttpStatus.NOT_FOUND,
        "There is no upload at this address. It may have been deleted, or have expired.");
  }
}
