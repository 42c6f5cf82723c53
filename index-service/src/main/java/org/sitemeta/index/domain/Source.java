package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of one document URL. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class Source {
  String role = "";

  /** Null where the path is asked of the site's origin. */
  @Nullable String url;

  @Nullable String origin;

  /** No target that leads here is kept current. */
  boolean once;

  /** A result applies only if its visit is later. */
  long lastVisit;

  /** Not null while a submission waits for a result of a visit later than this. */
  @Nullable Long wantedAfter;

  boolean urgent;
  long dueAt;

  /** The present interval between fetches, for a source that gives no hint. */
  long interval;

  @Nullable StoredRefreshHint hint;

  @Nullable SourceOutcome outcome;
  @Nullable String format;
  long fetchedAt;
  long lastGoodAt;
  long failingSince;
  int failures;

  /** It looked absent or empty once, and keeps what it has until a second fetch agrees. */
  boolean doubted;

  @Nullable Validators validators;

  /** Fetches in a row that found the body unchanged. */
  int unchanged;

  /** How many adjuncts its range has. */
  int adjuncts;

  List<DiscoveredLink> leads = List.of();

  /** Some of its leads were left out, for the limit on discovered sources. */
  boolean leadsCut;

  /** Some of its links were not even kept as leads, for want of room. */
  boolean leadsDropped;

  List<Fault> diagnostics = List.of();
  int diagnosticCount;

  /**
   * What tells that the body is the one already read.
   *
   * @param reader the parser that read it
   * @param outcome what that gave; null for {@code parsed}
   */
  record Validators(
      @Nullable String etag,
      @Nullable String lastModified,
      @Nullable String bodyHash,
      String reader,
      @Nullable SourceOutcome outcome) {}

  record Fault(String severity, String code, String message, @Nullable Integer line) {
    /** Returns about how many characters it takes to store. */
    long size() {
      return 60L + code.length() + message.length();
    }
  }

  boolean hasLinksLeftOut() {
    return leadsCut || leadsDropped;
  }

  boolean isWanted() {
    return wantedAfter != null;
  }
}
