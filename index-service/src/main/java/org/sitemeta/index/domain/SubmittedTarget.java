package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.TargetStatus;

/**
 * A site or document that was submitted, or that was forgotten by name.
 *
 * <p>It keeps those of its submissions that can still matter, in the order of their stamps, and
 * works its options out from them. So they do not depend on the order of reading.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class SubmittedTarget extends TargetOrSourceRow {
  private static final int MAX_SITE_REFERENCES = 100;
  private static final long BEFORE_FIRST = -1;

  /** A FORGET that is read late makes the next submission the first, even if only "if new". */
  private static final int MAX_ONLY_IF_NEW = 4;

  /** The normal spelling of the latest submission. */
  private String spelling = "";

  private List<SubmissionOptions> submissions = List.of();

  /** The last FORGET that named it. */
  private @Nullable SubmissionOrderKey forgotten;

  /**
   * What an import has asked for. The next submission takes the target over, unless it is "only if
   * new".
   */
  private RefreshMode imported = RefreshMode.NONE;

  /** While a site's imported pages are forgotten in steps, the position that this has reached. */
  private @Nullable Long importsForgottenUpTo;

  private transient boolean changed;
  private transient boolean justForgotten;
  private transient boolean forgottenSitemap;

  SubmittedTarget() {}

  public boolean isSite() {
    return key().indexOf('/') < 0;
  }

  /** Tells whether it has a submission or an import that no FORGET outranks. */
  public boolean isLive() {
    return !submissions.isEmpty() || imported != RefreshMode.NONE;
  }

  /** Returns its latest distinct references, sorted: 100 of a site, and one of a document. */
  public List<String> references() {
    return givenReferences().distinct().sorted().toList();
  }

  /** Returns what a status shows of it, or null if it is forgotten. */
  public @Nullable TargetStatus status() {
    return isLive()
        ? new TargetStatus(spelling, givenReferences().reduce((a, b) -> b).orElse(null))
        : null;
  }

  /** Tells whether it is harvested again with its domain. An archive's documents are not. */
  public boolean isResubmittable() {
    return isSite() ? isLive() : !submissions.isEmpty();
  }

  /** Returns a submission that has a live target fetched again, and changes none of its options. */
  public Submission resubmission() {
    return new Submission(
        spelling, Action.HARVEST, null, false, mode() == RefreshMode.REFRESH, false);
  }

  /** Returns the URL to ask for, or null if the submitter left the scheme open. */
  @Nullable String url() {
    return spelling.startsWith("http://") || spelling.startsWith("https://") ? spelling : null;
  }

  /** The last submission decides, except that one "only if new" decides only as the first. */
  RefreshMode mode() {
    RefreshMode mode = RefreshMode.NONE;
    for (SubmissionOptions each : submissions) {
      if (mode == RefreshMode.NONE || !each.onlyIfNew()) {
        mode = each.once() ? RefreshMode.ONCE : RefreshMode.REFRESH;
      }
    }
    return mode.max(imported);
  }

  /** Tells whether it was forgotten since it was read, also if it has been submitted again. */
  public boolean wasJustForgotten() {
    return justForgotten;
  }

  /** Tells whether it was a sitemap, and was forgotten since it was read. */
  public boolean isForgottenSitemap() {
    return forgottenSitemap;
  }

  void markForgottenSitemap() {
    forgottenSitemap = true;
  }

  /** Notes the end of a site that was not submitted itself, but known by its sitemap. */
  void markJustForgotten() {
    changed = true;
    justForgotten = true;
  }

  boolean isChanged() {
    return changed;
  }

  void markUnchanged() {
    changed = false;
  }

  boolean wasForgottenByName() {
    return forgotten != null;
  }

  /** Tells whether it is forgotten, and another target has been submitted since. */
  boolean wasForgottenBefore(SubmittedTarget other) {
    return !isLive() && forgotten != null && other.hasSubmissionAfter(forgotten);
  }

  /** Tells whether a submission is neither forgotten nor known already. */
  boolean accepts(SubmissionOrderKey stamp) {
    return stamp.isAfter(forgotten)
        && submissions.stream().noneMatch(each -> each.stamp().isSameAs(stamp));
  }

  boolean hasSubmissionAfter(SubmissionOrderKey stamp) {
    return !submissions.isEmpty() && submissions.get(submissions.size() - 1).stamp().isAfter(stamp);
  }

  void submit(String spelled, SubmissionOptions options) {
    List<String> before = isLive() ? references() : null;
    List<SubmissionOptions> all = new ArrayList<>(submissions);
    int index = all.size();
    while (index > 0 && all.get(index - 1).stamp().isAfter(options.stamp())) {
      index--;
    }
    spelling = index == all.size() ? spelled : spelling;
    all.add(index, options);
    submissions = withoutOutdated(all);
    imported = options.onlyIfNew() ? imported : RefreshMode.NONE;
    changed |= before == null || !before.equals(references());
  }

  void markImported(String spelled, RefreshMode mode) {
    spelling = isLive() ? spelling : spelled;
    imported = mode;
    changed = true;
  }

  boolean isOnlyImported() {
    return imported != RefreshMode.NONE && submissions.isEmpty();
  }

  @Nullable Long importsForgottenUpTo() {
    return importsForgottenUpTo;
  }

  void setImportsForgottenUpTo(@Nullable Long position) {
    importsForgottenUpTo = position;
  }

  /** Applies a FORGET that names it. */
  void forget(SubmissionOrderKey stamp) {
    if (!stamp.isSameAs(forgotten) && stamp.isAfter(forgotten)) {
      forgotten = stamp;
      importsForgottenUpTo = isSite() ? BEFORE_FIRST : null;
      dropSubmissionsBefore(stamp);
    }
  }

  /** Applies a FORGET of its whole domain. */
  void forgetWithDomain(SubmissionOrderKey stamp) {
    forgotten = stamp.isAfter(forgotten) ? null : forgotten;
    dropSubmissionsBefore(stamp);
  }

  /** Applies a block, which outranks later submissions too. */
  void dropSubmissions() {
    changed |= isLive();
    justForgotten |= isLive();
    submissions = List.of();
    imported = RefreshMode.NONE;
    spelling = "";
  }

  private void dropSubmissionsBefore(SubmissionOrderKey stamp) {
    List<SubmissionOptions> later =
        submissions.stream().filter(each -> !stamp.isAfter(each.stamp())).toList();
    changed |= later.size() != submissions.size() || imported != RefreshMode.NONE;
    justForgotten |= isLive() && later.isEmpty();
    submissions = later;
    imported = RefreshMode.NONE;
    spelling = later.isEmpty() ? "" : spelling;
  }

  private List<SubmissionOptions> withoutOutdated(List<SubmissionOptions> all) {
    Deque<SubmissionOptions> kept = new ArrayDeque<>();
    Set<String> references = new HashSet<>();
    int maxReferences = isSite() ? MAX_SITE_REFERENCES : 1;
    boolean modeDecided = false;
    for (int i = all.size() - 1; i >= 0; i--) {
      SubmissionOptions each = all.get(i);
      boolean mayDecideMode =
          !modeDecided && (!each.onlyIfNew() || i == 0 || kept.size() < MAX_ONLY_IF_NEW);
      boolean hasLatestReference =
          each.reference() != null
              && references.size() < maxReferences
              && references.add(each.reference());
      if (hasLatestReference) {
        kept.addFirst(each);
      } else if (mayDecideMode) {
        kept.addFirst(new SubmissionOptions(each.stamp(), null, each.once(), each.onlyIfNew()));
      }
      modeDecided |= !each.onlyIfNew();
    }
    return List.copyOf(kept);
  }

  private Stream<String> givenReferences() {
    return submissions.stream().map(SubmissionOptions::reference).filter(Objects::nonNull);
  }
}
