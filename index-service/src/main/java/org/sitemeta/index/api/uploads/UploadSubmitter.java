package org.sitemeta.index.api.uploads;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.uploads.UploadDraft.Line;
import org.sitemeta.index.api.uploads.UploadLineTable.NewLine;
import org.sitemeta.index.domain.SubmittedTarget;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.Submitter;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

/**
 * Submits the targets of a list, a table or a domain, and stores the upload that follows them. Each
 * method returns the upload's secret, or throws {@link HttpStatusException} with the cause. After a
 * {@link TransientFailureException} some targets may be submitted, and trying again is safe.
 */
@Singleton
public final class UploadSubmitter {
  private static final int SECRET_BYTES = 24;

  /** So few targets go ahead of bulk submissions, since someone waits for them. */
  private static final int MAX_URGENT = 1_000;

  private static final int TARGETS_AT_ONCE = 1_000;

  private final SecureRandom random = new SecureRandom();
  private final Submitter submitter;
  private final Store store;
  private final Database database;
  private final UploadPermits permits;
  private final Clock clock;
  private final Duration retention;
  private final long maxTotalSize;

  UploadSubmitter(
      Submitter submitter,
      Store store,
      Database database,
      UploadPermits permits,
      Clock clock,
      Settings settings) {
    this.submitter = submitter;
    this.store = store;
    this.database = database;
    this.permits = permits;
    this.clock = clock;
    retention = settings.get(IndexConfig.UPLOADS_RETENTION);
    maxTotalSize = settings.get(IndexConfig.UPLOADS_MAX_TOTAL_SIZE);
  }

  /**
   * Submits pasted text.
   *
   * @param thenOpenSite whether the page of its first target's site follows the progress page
   */
  public String submitList(String list, Submission options, boolean thenOpenSite) {
    return permits.run(
        () -> {
          UploadDraft draft = ListDrafts.read(list, options);
          if (draft.lines().stream().allMatch(l -> l.result().kind() == LineResult.Kind.SKIPPED)) {
            throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The list holds no domain.");
          }
          Optional<String> site =
              entries(draft).stream().findFirst().map(first -> Sites.of(first.target().toString()));
          return submit(draft, thenOpenSite ? site.orElse(null) : null);
        });
  }

  public String submitTable(String fileName, UploadContent content, Submission options) {
    return permits.run(
        () -> {
          try {
            return submit(TableDrafts.read(fileName, content, options), null);
          } catch (IOException e) {
            throw new HttpStatusException(
                HttpStatus.BAD_REQUEST, "Cannot read %s: %s.".formatted(fileName, e.getMessage()));
          }
        });
  }

  /** Submits a domain's sites and submitted documents again, with the options that they have. */
  public String harvestAgain(String domain, @Nullable String thenOpenSite) {
    return permits.run(
        () -> {
          List<Accepted> targets = targetsOf(domain);
          if (targets.isEmpty()) {
            throw new HttpStatusException(
                HttpStatus.NOT_FOUND, domain + " has not been submitted, or it was forgotten.");
          }
          targets.forEach(each -> each.submission().setUrgent(targets.size() <= MAX_URGENT));
          return submit(ListDrafts.of("Harvesting " + domain + " again", targets), thenOpenSite);
        });
  }

  private List<Accepted> targetsOf(String domain) {
    List<Accepted> targets = new ArrayList<>();
    List<SubmittedTarget> next = targetsAfter(domain, -1);
    while (!next.isEmpty()) {
      for (SubmittedTarget target : next) {
        if (target.isResubmittable()) {
          Submission again = target.resubmission();
          targets.add(new Accepted(targets.size() + 1, Target.parse(again.getTarget()), again));
        }
      }
      next = targetsAfter(domain, next.get(next.size() - 1).position());
    }
    return targets;
  }

  private List<SubmittedTarget> targetsAfter(String domain, long position) {
    return store.change(
        transaction -> {
          transaction.lock(List.of(domain));
          return transaction.domain(domain).targets().after(position, TARGETS_AT_ONCE);
        });
  }

  private String submit(UploadDraft draft, @Nullable String opensSite) {
    requireRoom(draft);
    List<NewLine> lines = send(draft);
    byte[] bytes = new byte[SECRET_BYTES];
    random.nextBytes(bytes);
    String secret = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    Instant expiresAt = clock.instant().plus(retention);
    return database.request(
        connection -> {
          long id = UploadTable.insert(connection, secret, draft, expiresAt, opensSite);
          UploadLineTable.insert(connection, id, lines);
          return secret;
        });
  }

  private void requireRoom(UploadDraft draft) {
    if (database.request(UploadTable::totalSize) + UploadTable.sizeOf(draft) > maxTotalSize) {
      throw new HttpStatusException(
          HttpStatus.INSUFFICIENT_STORAGE,
          "There is no room for this upload. Delete an older one, wait until one expires, or raise "
              + IndexConfig.UPLOADS_MAX_TOTAL_SIZE.variable()
              + ".");
    }
  }

  /** Sends the targets. A line that only repeats the last one for its target is not sent again. */
  private List<NewLine> send(UploadDraft draft) {
    List<Accepted> toSend = new ArrayList<>();
    List<Integer> messageOfEntry = new ArrayList<>();
    Map<String, Integer> lastMessage = new HashMap<>();
    for (Accepted entry : entries(draft)) {
      if (entry.submission().getAction() == Action.FORGET) {
        // It may undo the earlier lines of other targets too.
        lastMessage.clear();
      }
      Integer last = lastMessage.get(entry.target().key());
      if (last == null || !normalized(toSend.get(last)).equals(normalized(entry))) {
        last = toSend.size();
        lastMessage.put(entry.target().key(), last);
        toSend.add(entry);
      }
      messageOfEntry.add(last);
    }
    List<RecordMetadata> sent = submitter.submitAll(toSend);

    Iterator<Integer> messages = messageOfEntry.iterator();
    Map<String, Integer> firstLines = new HashMap<>();
    List<NewLine> lines = new ArrayList<>();
    for (Line line : draft.lines()) {
      Accepted entry = line.entry();
      if (entry == null) {
        lines.add(new NewLine(line, 0, null));
      } else {
        String asked = entry.submission().getAction() + " " + entry.target().key();
        Integer first = firstLines.putIfAbsent(asked, line.number());
        lines.add(new NewLine(line, first == null ? 0 : first, sent.get(messages.next())));
      }
    }
    return lines;
  }

  private static Submission normalized(Accepted entry) {
    return SubmissionMessage.withTarget(entry.submission(), entry.target().toString());
  }

  private static List<Accepted> entries(UploadDraft draft) {
    return draft.lines().stream().map(Line::entry).filter(Objects::nonNull).toList();
  }
}
