package org.sitemeta.index.api.uploads;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;

/** An upload that has been read, and is neither submitted nor stored yet. */
record UploadDraft(String name, List<String> notes, UploadContent content, List<Line> lines) {
  static final int MAX_LINES = 100_000;
  private static final int MAX_TEXT = 300;

  /** One line, or one of its targets. Without a target its result is known already. */
  record Line(int number, String text, @Nullable Accepted entry, LineResult result) {
    static Line of(String text, Accepted entry) {
      return new Line(entry.line(), storable(text), entry, LineResult.WAITING);
    }

    static Line withoutTarget(int number, String text, LineResult result) {
      return new Line(number, storable(text), null, result);
    }
  }

  /** Returns the start of a text, without the NUL that PostgreSQL cannot hold. */
  static String storable(String text) {
    return Truncation.abbreviate(text, MAX_TEXT).replace('\0', '\ufffd');
  }

  static void requireAtMost(long lines) {
    if (lines > MAX_LINES) {
      throw tooLarge(String.format(Locale.ROOT, "%,d lines and targets", MAX_LINES));
    }
  }

  static HttpStatusException tooLarge(String limit) {
    return new HttpStatusException(
        HttpStatus.REQUEST_ENTITY_TOO_LARGE,
        "An upload may have at most %s. Split it, or use sitemeta enrich or sitemeta submit."
            .formatted(limit));
  }
}
