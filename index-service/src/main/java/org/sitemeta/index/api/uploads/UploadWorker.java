package org.sitemeta.index.api.uploads;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.api.uploads.UploadLineTable.WaitingLine;
import org.sitemeta.index.api.uploads.UploadTable.Unfinished;
import org.sitemeta.index.ingest.SubmissionBacklog;
import org.sitemeta.index.ingest.SubmissionOffsets;
import org.sitemeta.index.store.BlockTable;
import org.sitemeta.index.store.TargetStateQuery;
import org.sitemeta.index.store.TargetStateQuery.TargetState;
import org.sitemeta.index.store.database.Database;

/**
 * Notes the result of each line that has got one, and deletes the uploads that have expired. Any
 * number of replicas may do so at once.
 *
 * <p>The store is asked about a line only once its submission has been read from the topic. Until
 * then it would tell of an earlier harvest.
 */
@Singleton
final class UploadWorker implements Worker {
  private static final int UPLOADS_A_ROUND = 10;
  private static final int LINES_AT_ONCE = 1_000;
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final Duration IDLE_PAUSE = Duration.ofSeconds(1);

  private final Database database;
  private final SubmissionBacklog backlog;
  private final Clock clock;

  /** Some of an upload's waiting lines, and the position after which the next check goes on. */
  private record Batch(long upload, List<WaitingLine> lines, int upTo) {}

  UploadWorker(Database database, SubmissionBacklog backlog, Clock clock) {
    this.database = database;
    this.backlog = backlog;
    this.clock = clock;
  }

  @Override
  public String name() {
    return "uploads";
  }

  @Override
  public void run(WorkerControl control) {
    while (control.heartbeat()) {
      database.transaction(connection -> UploadTable.deleteExpired(connection, clock.instant()));
      List<Batch> batches = database.transaction(UploadWorker::nextBatches);
      control.recovered();
      // Asked after the lines were read, so that the topic's end is past each of them.
      SubmissionOffsets offsets = batches.isEmpty() ? null : backlog.offsets();
      int finished = 0;
      if (offsets != null) {
        for (Batch batch : batches) {
          finished += database.transaction(connection -> check(connection, batch, offsets));
        }
      }
      if (finished < LINES_AT_ONCE) {
        control.sleep(batches.isEmpty() ? IDLE_PAUSE : PAUSE);
      }
    }
  }

  /** Lines end roughly in order, so a batch has the first that wait, and the others in turn. */
  private static List<Batch> nextBatches(Connection connection) throws SQLException {
    List<Batch> batches = new ArrayList<>();
    for (Unfinished upload : UploadTable.takeUnfinished(connection, UPLOADS_A_ROUND)) {
      List<WaitingLine> lines = UploadLineTable.waiting(connection, upload.id(), 0, LINES_AT_ONCE);
      if (lines.size() == LINES_AT_ONCE) {
        int after = Math.max(upload.checkedUpTo(), lastPosition(lines));
        lines.addAll(UploadLineTable.waiting(connection, upload.id(), after, LINES_AT_ONCE));
      }
      batches.add(
          new Batch(
              upload.id(), lines, lines.size() < 2 * LINES_AT_ONCE ? 0 : lastPosition(lines)));
    }
    return batches;
  }

  private static int lastPosition(List<WaitingLine> lines) {
    return lines.get(lines.size() - 1).position();
  }

  /** Returns how many lines got their result. */
  private static int check(Connection connection, Batch batch, SubmissionOffsets offsets)
      throws SQLException {
    List<WaitingLine> read =
        batch.lines().stream()
            .filter(line -> offsets.isRead(line.partition(), line.offset(), line.urgent()))
            .toList();
    List<Target> targets = read.stream().map(WaitingLine::target).toList();
    List<TargetState> states = TargetStateQuery.read(connection, targets);
    Set<Target> blocked = Set.copyOf(BlockTable.covered(connection, targets));
    Map<Integer, LineResult> results = new LinkedHashMap<>();
    for (int i = 0; i < read.size(); i++) {
      WaitingLine line = read.get(i);
      LineResult result = resultOf(line, states.get(i), blocked.contains(line.target()));
      if (result.kind() != Kind.WAITING) {
        results.put(line.position(), result);
      }
    }
    UploadTable.markChecked(connection, batch.upload(), batch.upTo());
    UploadLineTable.setResults(connection, batch.upload(), results);
    UploadTable.finishIfNoneWaits(connection, batch.upload());
    return results.size();
  }

  private static LineResult resultOf(WaitingLine line, TargetState state, boolean blocked) {
    if (line.forget()) {
      return blocked
          ? new LineResult(Kind.DONE, "forgotten", "Forgotten, and on the block list.")
          : LineResult.of(Kind.DONE, "forgotten");
    }
    return blocked
        ? new LineResult(Kind.FAILED, "blocked", "It is on this server's block list.")
        : LineResult.of(line.target(), state);
  }
}
